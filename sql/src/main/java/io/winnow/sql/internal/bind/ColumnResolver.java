package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.Spelling;
import io.winnow.sql.internal.catalog.SystemFunctions;
import io.winnow.sql.internal.parse.StatementException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.jspecify.annotations.Nullable;

/** Finds what a name in an expression stands for, from the innermost query outwards. */
final class ColumnResolver {
  /**
   * A column, and the path to a field inside it.
   *
   * @param name that of the column or field, as its file or its query spells it
   */
  record Found(Scope scope, NamedRows.Attribute column, List<Integer> fields, String name) {}

  /**
   * A field of the rows that remembers where it was named, for when it proves not to be grouped.
   */
  static final class Use extends FarDates.Traced {
    private final SqlIdentifier written;

    Use(int field, ScopeRows rows, SqlIdentifier written) {
      super(field, rows.type(field), far -> far.inColumn(rows.sides(), field));
      this.written = written;
    }

    SqlIdentifier written() {
      return written;
    }
  }

  private ColumnResolver() {}

  static RexNode bind(SqlIdentifier name, Scope scope) {
    if (name.isStar()) {
      throw new StatementException(
          SqlState.INVALID_QUERY, name, "A star stands only in the select list and in count(*).");
    }
    for (boolean isExact : Name.passes(scope.dialect())) {
      Found found = find(name, scope, isExact);
      if (found != null) {
        RexNode value = value(found, name, scope);
        boolean mayBeGone =
            scope.seesAliases()
                && scope.grouping() != null
                && Objects.equals(found.scope.rows(), scope.rows())
                && !scope.grouping().isKey(value);
        return mayBeGone
            ? requireNonNull(scope.outputs()).columnOrAlias(value, name, scope)
            : value;
      }
      RexNode aliased =
          scope.seesAliases()
              ? requireNonNull(scope.outputs()).aliased(name, isExact, scope)
              : null;
      if (aliased != null) {
        return aliased;
      }
    }
    Found hidden = findHidden(name, scope);
    if (hidden != null) {
      return value(hidden, name, scope);
    }
    if (name.isSimple() && name.getSimple().equalsIgnoreCase("PI")) {
      return FunctionBinder.builtIn("PI", List.of(), name, scope);
    } else if (name.isSimple()
        && name.getSimple().equals("user")
        && scope.dialect() == Dialect.POSTGRESQL
        && !name.getParserPosition().isQuoted()) {
      return SystemCallBinder.call(
          requireNonNull(SystemFunctions.find("USER")), List.of(), name, scope.compilation());
    }
    throw unknown(name, scope);
  }

  static @Nullable Found find(SqlIdentifier name, Scope scope) {
    for (boolean isExact : Name.passes(scope.dialect())) {
      Found found = find(name, scope, isExact);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable Found find(SqlIdentifier name, Scope scope, boolean isExact) {
    for (Scope level = scope; level != null; level = level.parent()) {
      Found found = findIn(name, level, isExact);
      if (found != null) {
        if (level.clause() == Scope.Clause.LATERAL_ON
            && findIn(name, requireNonNull(level.parent()), isExact) != null) {
          throw ambiguous(name);
        }
        return found;
      }
      // A table hides those of its name in the queries around it.
      if (!name.isSimple() && table(name, 1, level, isExact) != null) {
        return null;
      }
    }
    return null;
  }

  private static @Nullable Found findHidden(SqlIdentifier name, Scope scope) {
    int last = name.names.size() - 1;
    Name wanted = Name.of(name, last, scope.dialect());
    for (Scope level = scope; level != null; level = level.parent()) {
      ScopeRows rows = level.rows();
      NamedRows.Range named = last == 0 ? null : table(name, last, level, false);
      List<NamedRows.Range> tables =
          named != null
              ? List.of(named)
              : rows == null || last > 0 ? List.of() : rows.source().tables();
      List<NamedRows.Attribute> found =
          tables.stream()
              .map(NamedRows.Range::hidden)
              .filter(column -> column != null && wanted.matches(column.name()))
              .toList();
      if (found.size() > 1) {
        throw ambiguous(name);
      } else if (found.size() == 1) {
        return new Found(level, found.get(0), List.of(), found.get(0).name());
      } else if (named != null) {
        return null;
      }
    }
    return null;
  }

  /** Among the rows of that one scope. */
  static @Nullable Found findIn(SqlIdentifier name, Scope scope, boolean isExact) {
    ScopeRows rows = scope.rows();
    if (rows == null) {
      return null;
    }
    for (int parts = name.names.size() - 1; parts > 0; parts--) {
      NamedRows.Range table = table(name, parts, scope, isExact);
      if (table != null) {
        List<NamedRows.Attribute> columns =
            table.columns().find(Name.of(name, parts, isExact, scope.dialect()));
        Found found = descend(columns, table.columns().all(), name, parts, scope);
        if (found != null) {
          return found;
        }
      }
    }
    NamedRows source = rows.source();
    return descend(
        source.find(Name.of(name, 0, isExact, scope.dialect())),
        source.columns().all(),
        name,
        0,
        scope);
  }

  /** The table of that one scope which the first so many parts of the name stand for. */
  static NamedRows.@Nullable Range table(
      SqlIdentifier name, int parts, Scope scope, boolean isExact) {
    ScopeRows rows = scope.rows();
    if (rows == null) {
      return null;
    }
    NamedRows.Range found = null;
    for (NamedRows.Range table : rows.source().tables()) {
      int skipped = table.path().size() - parts;
      boolean matches = skipped >= 0;
      for (int i = parts - 1; matches && i >= 0; i--) {
        matches = Name.of(name, i, isExact, scope.dialect()).matches(table.path().get(skipped + i));
      }
      if (matches && found != null) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            name,
            "Table '" + table.name() + "' is ambiguous. Give each an alias.");
      }
      found = matches ? table : found;
    }
    return found;
  }

  /**
   * @param columns those that the part names; if none does, it may name a field in one of {@code
   *     all}
   */
  private static @Nullable Found descend(
      List<NamedRows.Attribute> columns,
      List<NamedRows.Attribute> all,
      SqlIdentifier name,
      int part,
      Scope scope) {
    List<Found> starts = new ArrayList<>(1);
    for (NamedRows.Attribute column : columns) {
      starts.add(new Found(scope, column, List.of(), column.name()));
    }
    if (columns.isEmpty()) {
      Name wanted = Name.of(name, part, scope.dialect());
      for (NamedRows.Attribute column : all) {
        if (type(column, scope).isStruct()) {
          addFields(new Found(scope, column, List.of(), column.name()), wanted, starts);
        }
      }
    }
    if (part < name.names.size() - 1) {
      starts.removeIf(start -> !type(start).isStruct());
    }
    if (starts.size() > 1) {
      throw ambiguous(name);
    }
    Found found = starts.isEmpty() ? null : starts.get(0);
    for (int i = part + 1; found != null && i < name.names.size(); i++) {
      RelDataTypeField field = field(type(found), Name.of(name, i, scope.dialect()));
      found = field == null ? null : inside(found, field);
    }
    return found;
  }

  private static void addFields(Found struct, Name wanted, List<Found> matches) {
    RelDataType type = type(struct);
    RelDataTypeField field = field(type, wanted);
    if (field != null) {
      matches.add(inside(struct, field));
    } else if (type.isStruct()) {
      type.getFieldList().forEach(each -> addFields(inside(struct, each), wanted, matches));
    }
  }

  static @Nullable RelDataTypeField field(RelDataType struct, Name name) {
    List<RelDataTypeField> fields =
        struct.isStruct()
            ? name.among(struct.getFieldList(), RelDataTypeField::getName)
            : List.of();
    return fields.size() == 1 ? fields.get(0) : null;
  }

  private static Found inside(Found struct, RelDataTypeField field) {
    List<Integer> path = new ArrayList<>(struct.fields);
    path.add(field.getIndex());
    return new Found(struct.scope, struct.column, path, field.getName());
  }

  private static RelDataType type(NamedRows.Attribute column, Scope scope) {
    return column.common() != null
        ? column.common()
        : requireNonNull(scope.rows()).type(column.fields().get(0));
  }

  private static RelDataType type(Found found) {
    RelDataType type = type(found.column, found.scope);
    for (int field : found.fields) {
      type = type.getFieldList().get(field).getType();
    }
    return type;
  }

  /** Its value as seen from a scope at or inside its own. */
  static RexNode value(Found found, SqlIdentifier written, Scope from) {
    Scope owner = found.scope;
    ScopeRows rows = requireNonNull(owner.rows());
    Grouping grouping = owner.grouping();
    boolean isLocal = rows.equals(from.rows());
    RexNode value =
        found.column.value(
            field -> {
              RelDataType type = rows.type(field);
              if (isLocal) {
                return grouping == null
                    ? new FarDates.Traced(field, type, far -> far.inColumn(rows.sides(), field))
                    : new Use(field, rows, written);
              }
              int position =
                  grouping == null
                      ? field
                      : grouping.positionForInnerQuery(new RexInputRef(field, type), written);
              return rows.readInside(position, type, from.compilation());
            },
            from.terms());
    for (int field : found.fields) {
      value = from.terms().field(value, field);
    }
    return value;
  }

  static StatementException ambiguous(SqlIdentifier name) {
    return new StatementException(
        SqlState.INVALID_QUERY, name, "Column '" + text(name) + "' is ambiguous.");
  }

  static String text(SqlIdentifier name) {
    return String.join(".", SqlIdentifier.toStar(name.names));
  }

  private static StatementException unknown(SqlIdentifier name, Scope scope) {
    List<String> known = new ArrayList<>();
    List<String> tables = new ArrayList<>();
    for (Scope level = scope; level != null; level = level.parent()) {
      ScopeRows rows = level.rows();
      for (NamedRows.Range table :
          rows == null ? List.<NamedRows.Range>of() : rows.source().tables()) {
        tables.add(table.name());
        for (int parts = 0; parts < name.names.size() && !name.isSimple(); parts++) {
          Name part = Name.of(name, parts, scope.dialect());
          boolean isTable = parts < name.names.size() - 1 && part.matches(table.name());
          if (isTable || (parts == 0 && !table.columns().find(part).isEmpty())) {
            String rest =
                String.join(".", name.names.subList(isTable ? parts + 1 : 0, name.names.size()));
            return notFound(
                name, rest, "table '" + table.name() + "'", names(table.columns().all(), level));
          }
        }
      }
      known.addAll(rows == null ? List.of() : names(rows.source().columns().all(), level));
    }
    if (!name.isSimple()) {
      return unknownTable(name, tables);
    }
    if (scope.seesAliases()) {
      known.addAll(requireNonNull(scope.outputs()).names());
    }
    return notFound(name, name.getSimple(), "any table", known);
  }

  static StatementException unknownTable(SqlIdentifier name, List<String> known) {
    String table = text(name.skipLast(1));
    return new StatementException(
        SqlState.UNKNOWN_TABLE,
        name,
        "Table '" + table + "' not found." + Spelling.suggestion(table, known));
  }

  private static StatementException notFound(
      SqlNode node, String name, String where, List<String> known) {
    return new StatementException(
        SqlState.UNKNOWN_COLUMN,
        node,
        "Column '" + name + "' not found in " + where + "." + Spelling.suggestion(name, known));
  }

  private static List<String> names(List<NamedRows.Attribute> columns, Scope scope) {
    List<String> names = new ArrayList<>();
    columns.forEach(column -> addNames(column.name(), type(column, scope), names));
    return names;
  }

  private static void addNames(String name, RelDataType type, List<String> names) {
    names.add(name);
    if (type.isStruct()) {
      type.getFieldList()
          .forEach(field -> addNames(name + "." + field.getName(), field.getType(), names));
    }
  }
}
