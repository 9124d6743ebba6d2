package io.winnow.sql.internal.bind;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a FROM clause or of a part of one, and the names that reach their columns.
 *
 * @param columns what a star and a bare name see
 */
record NamedRows(RelNode rel, NameIndex<Attribute> columns, List<Range> tables) {
  /**
   * A column of the rows.
   *
   * @param fields where it lies in them; a column of a FULL JOIN's USING is the first of several
   *     that is not NULL
   * @param common the type that USING gave it, if that is not its field's
   * @param owner the same object for the columns of one table
   */
  record Attribute(String name, List<Integer> fields, @Nullable RelDataType common, Object owner) {
    Attribute shifted(int offset) {
      return new Attribute(
          name, fields.stream().map(field -> field + offset).toList(), common, owner);
    }

    RexNode value(IntFunction<RexNode> field, TermFactory terms) {
      if (common == null) {
        return field.apply(fields.get(0));
      }
      List<RexNode> values =
          fields.stream().map(index -> terms.convert(field.apply(index), common)).toList();
      return values.size() == 1 ? values.get(0) : terms.coalesce(common, values);
    }
  }

  /**
   * @param path its alias, or else its schema and name
   * @param hidden a column that no star lists, and that any other of its name goes before
   */
  record Range(
      List<String> path,
      NameIndex<Attribute> columns,
      SqlParserPos place,
      @Nullable Attribute hidden) {
    Range(List<String> path, NameIndex<Attribute> columns, SqlParserPos place) {
      this(path, columns, place, null);
    }

    String name() {
      return path.get(path.size() - 1);
    }
  }

  static NameIndex<Attribute> index(List<Attribute> columns) {
    return new NameIndex<>(columns, Attribute::name);
  }

  /** Rows that no table's name reaches. The names are those of their first columns. */
  static NamedRows of(RelNode rel, List<String> names) {
    Object owner = new Object();
    List<Attribute> columns = new ArrayList<>(names.size());
    for (String name : names) {
      columns.add(new Attribute(name, List.of(columns.size()), null, owner));
    }
    return new NamedRows(rel, index(columns), List.of());
  }

  NamedRows withRel(RelNode other) {
    return new NamedRows(other, columns, tables);
  }

  /** As one table, which hides any that it was made of. */
  NamedRows named(List<String> path, SqlParserPos place) {
    return named(path, place, tables.size() == 1 ? tables.get(0).hidden : null);
  }

  /** As a table of the catalog, whose rows may have a hidden column after the named ones. */
  NamedRows asTable(List<String> path, SqlParserPos place, boolean hidesLast) {
    int last = columns.all().size();
    return named(
        path,
        place,
        hidesLast
            ? new Attribute(
                rel.getRowType().getFieldNames().get(last), List.of(last), null, new Object())
            : null);
  }

  private NamedRows named(List<String> path, SqlParserPos place, @Nullable Attribute hidden) {
    return new NamedRows(rel, columns, List.of(new Range(path, columns, place, hidden)));
  }

  NamedRows withColumnNames(List<String> names) {
    List<Attribute> renamed = new ArrayList<>(names.size());
    for (Attribute column : columns.all()) {
      renamed.add(
          new Attribute(names.get(renamed.size()), column.fields, column.common, column.owner));
    }
    return new NamedRows(rel, index(renamed), List.of());
  }

  List<String> columnNames() {
    return columns.all().stream().map(Attribute::name).toList();
  }

  /** The same names, for rows that have so many other columns before these. */
  NamedRows shifted(int offset) {
    IdentityHashMap<Attribute, Attribute> moved = new IdentityHashMap<>();
    UnaryOperator<NameIndex<Attribute>> shift =
        original ->
            index(
                original.all().stream()
                    .map(column -> moved.computeIfAbsent(column, key -> key.shifted(offset)))
                    .toList());
    return new NamedRows(
        rel,
        shift.apply(columns),
        tables.stream()
            .map(
                table ->
                    new Range(
                        table.path,
                        shift.apply(table.columns),
                        table.place,
                        table.hidden == null ? null : table.hidden.shifted(offset)))
            .toList());
  }

  /** The columns that a bare name may mean. An exact spelling decides only within one table. */
  List<Attribute> find(Name name) {
    List<Attribute> alike = columns.alike(name.text());
    if (alike.size() == 1 && !name.isExact()) {
      return alike;
    }
    boolean spansTables =
        alike.stream().anyMatch(column -> !column.owner.equals(alike.get(0).owner));
    return spansTables && !name.isExact() ? alike : columns.find(name);
  }
}
