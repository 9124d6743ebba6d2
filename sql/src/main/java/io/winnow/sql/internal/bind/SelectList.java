package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.sql.internal.parse.StatementException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlStarExclude;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** A query's result columns, with its stars spelt out, and its named windows. */
final class SelectList {
  /** One result column. It is bound once, where it is first needed. */
  static final class Item {
    private final String name;
    private final SqlNode written;
    private final Function<Scope, RexNode> binding;
    private final boolean followsStar;
    private @Nullable RexNode value;

    private Item(
        String name, SqlNode written, Function<Scope, RexNode> binding, boolean followsStar) {
      this.name = name;
      this.written = written;
      this.binding = binding;
      this.followsStar = followsStar;
    }

    /** Whether its position depends on how many columns a star has. */
    boolean followsStar() {
      return followsStar;
    }

    private RexNode bind(Scope scope) {
      return binding.apply(scope.with(scope.outputs(), false));
    }

    RexNode value(Scope scope) {
      if (value == null) {
        value = bind(scope);
      }
      return value;
    }

    /** A literal is set apart, so that no other literal of that value is taken for the key. */
    RexNode asKey(Scope scope) {
      RexNode key = value(scope);
      value =
          key instanceof RexLiteral || key instanceof RexDynamicParam
              ? scope.terms().cast(key, key.getType())
              : key;
      return value;
    }
  }

  private final List<Item> items = new ArrayList<>();
  private final NameIndex<Item> byName = new NameIndex<>(items, item -> item.name);
  private final NameIndex<Map.Entry<String, WindowBinder.Definition>> windows =
      new NameIndex<>(new ArrayList<>(), Map.Entry::getKey);
  private final List<Map.Entry<SqlNode, RexNode>> subQueriesInKeys = new ArrayList<>();
  private boolean hasStar;
  private boolean passedOverAlias;
  private boolean prefersAliases;

  SelectList(List<SqlNode> written, List<SqlNode> namedWindows, Scope scope) {
    for (SqlNode item : written) {
      scope.compilation().step();
      add(item, scope);
    }
    for (SqlNode window : namedWindows) {
      SqlIdentifier name = requireNonNull(((SqlWindow) window).getDeclName());
      windows.all().add(Map.entry(name.getSimple(), WindowBinder.define(window, windows, scope)));
    }
  }

  private void add(SqlNode item, Scope scope) {
    if (item instanceof SqlStarExclude star) {
      addStar(star.getStarIdentifier(), star.getExcludeList(), scope);
    } else if (item instanceof SqlIdentifier star && star.isStar()) {
      addStar(star, List.of(), scope);
    } else if (item instanceof SqlCall dot
        && dot.getKind() == SqlKind.DOT
        && dot.<SqlIdentifier>operand(1).isStar()) {
      addFields(dot.operand(0), scope);
    } else {
      SqlNode value = SqlUtil.stripAs(item);
      String name =
          item.getKind() == SqlKind.AS
              ? ((SqlCall) item).<SqlIdentifier>operand(1).getSimple()
              : ResultLabels.of(item, scope);
      items.add(new Item(name, value, at -> at.bind(value), hasStar));
    }
  }

  private void addStar(SqlIdentifier star, List<SqlNode> excluded, Scope scope) {
    hasStar = true;
    Scope owner = scope;
    List<NamedRows.Attribute> columns = requireNonNull(scope.rows()).source().columns().all();
    if (star.names.size() > 1) {
      NamedRows.Range table = null;
      for (Scope level = scope; level != null && table == null; level = level.parent()) {
        for (boolean isExact : Name.passes(scope.dialect())) {
          table =
              table != null
                  ? table
                  : ColumnResolver.table(star, star.names.size() - 1, level, isExact);
        }
        owner = level;
      }
      if (table == null && ColumnResolver.find(star.skipLast(1), scope) == null) {
        throw ColumnResolver.unknownTable(
            star, scope.rows().source().tables().stream().map(NamedRows.Range::name).toList());
      } else if (table == null) {
        addFields(star.skipLast(1), scope);
        return;
      }
      columns = table.columns().all();
    } else if (columns.isEmpty()) {
      throw new StatementException(SqlState.INVALID_QUERY, star, "SELECT * needs a FROM clause.");
    }
    Set<NamedRows.Attribute> leftOut = leftOut(columns, excluded, scope);
    for (NamedRows.Attribute column : columns) {
      if (!leftOut.contains(column)) {
        ColumnResolver.Found found =
            new ColumnResolver.Found(owner, column, List.of(), column.name());
        boolean isLocal = owner.equals(scope);
        SqlIdentifier written = new SqlIdentifier(column.name(), star.getParserPosition());
        items.add(
            new Item(
                column.name(),
                star,
                at ->
                    ColumnResolver.value(
                        isLocal
                            ? new ColumnResolver.Found(at, column, List.of(), column.name())
                            : found,
                        written,
                        at),
                true));
      }
    }
    if (leftOut.size() == columns.size()) {
      throw new StatementException(SqlState.INVALID_QUERY, star, "EXCLUDE leaves no column.");
    }
  }

  private static Set<NamedRows.Attribute> leftOut(
      List<NamedRows.Attribute> columns, List<SqlNode> excluded, Scope scope) {
    Set<NamedRows.Attribute> leftOut = new HashSet<>();
    NameIndex<NamedRows.Attribute> index = NamedRows.index(columns);
    for (SqlNode node : excluded) {
      SqlIdentifier name = (SqlIdentifier) node;
      ColumnResolver.Found qualified = name.isSimple() ? null : ColumnResolver.find(name, scope);
      List<NamedRows.Attribute> found =
          index.find(Name.of(name, name.names.size() - 1, scope.dialect())).stream()
              .filter(
                  column ->
                      name.isSimple() || (qualified != null && column.equals(qualified.column())))
              .toList();
      if (found.isEmpty()) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            name,
            "SELECT * EXCLUDE/EXCEPT list contains unknown column(s): "
                + ColumnResolver.text(name)
                + ".");
      }
      leftOut.addAll(found);
    }
    return leftOut;
  }

  private void addFields(SqlNode struct, Scope scope) {
    hasStar = true;
    RelDataType type = scope.bind(struct).getType();
    if (!type.isStruct()) {
      throw new StatementException(
          SqlState.TYPE_MISMATCH,
          struct,
          "A value of type " + TermFactory.describe(type) + " has no fields for * to list.");
    }
    for (RelDataTypeField field : type.getFieldList()) {
      items.add(
          new Item(
              field.getName(),
              struct,
              at -> at.terms().field(at.bind(struct), field.getIndex()),
              true));
    }
  }

  List<Item> items() {
    return items;
  }

  List<String> names() {
    return items.stream().map(item -> item.name).toList();
  }

  NameIndex<Map.Entry<String, WindowBinder.Definition>> windows() {
    return windows;
  }

  /** The keys of GROUP BY ALL. */
  List<Item> withoutAggregates(SqlNode place, Scope scope) {
    if (hasStar) {
      throw needsColumnsListed(place);
    }
    return items.stream()
        .filter(
            item ->
                !(item.written instanceof SqlLiteral)
                    && !AggregateBinder.holdsAggregate(item.written, scope))
        .toList();
  }

  static StatementException needsColumnsListed(SqlNode place) {
    return new StatementException(
        SqlState.NOT_SUPPORTED,
        place,
        "GROUP BY ALL, and DISTINCT ON with positions, need the columns listed in place of *.");
  }

  /** The one that a key such as 2 stands for; null if the key is no whole number. */
  @Nullable Item atPosition(SqlNode key) {
    if (!(key instanceof SqlNumericLiteral number) || !number.isExact() || !number.isInteger()) {
      return null;
    }
    BigDecimal position = requireNonNull(number.bigDecimalValue());
    if (position.signum() < 1 || position.compareTo(BigDecimal.valueOf(items.size())) > 0) {
      throw new StatementException(
          SqlState.INVALID_QUERY, key, "The select list has no column " + position + ".");
    }
    return items.get(position.intValue() - 1);
  }

  /** Several may have the name if they have the same value. */
  @Nullable Item named(SqlIdentifier name, boolean isExact, Scope scope) {
    List<Item> found =
        name.isSimple() ? byName.find(Name.of(name, 0, isExact, scope.dialect())) : List.of();
    for (Item other : found) {
      if (found.size() > 1 && !other.value(scope).equals(found.get(0).value(scope))) {
        throw ColumnResolver.ambiguous(name);
      }
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /**
   * Binds an expression of HAVING, QUALIFY or ORDER BY. A name in it means a column before an
   * alias, unless that fails because grouping has done away with the column.
   */
  RexNode withAliases(Supplier<RexNode> binding, Grouping grouping) {
    passedOverAlias = false;
    try {
      RexNode value = binding.get();
      if (passedOverAlias && grouping.hasGroups()) {
        grouping.check(value);
      }
      return value;
    } catch (StatementException e) {
      if (!passedOverAlias || !grouping.hasGroups()) {
        throw e;
      }
    }
    prefersAliases = true;
    RexNode value = binding.get();
    prefersAliases = false;
    return value;
  }

  /** For the name of a column that is no key. */
  RexNode columnOrAlias(RexNode column, SqlIdentifier name, Scope scope) {
    boolean hasAlias = name.isSimple() && !byName.alike(name.getSimple()).isEmpty();
    passedOverAlias |= hasAlias;
    RexNode aliased = hasAlias && prefersAliases ? aliased(name, false, scope) : null;
    return aliased != null ? aliased : column;
  }

  /** The value of an alias inside an expression. */
  @Nullable RexNode aliased(SqlIdentifier name, boolean isExact, Scope scope) {
    Item item = named(name, isExact, scope);
    if (item == null) {
      return null;
    }
    // Bound anew where the rules differ from the select list's, so that they are checked.
    boolean isAsInList =
        scope.grouping() != null
            && (scope.clause() == Scope.Clause.RESULT || !RexOver.containsOver(item.value(scope)));
    return isAsInList ? item.value(scope) : item.bind(scope);
  }

  /** Binds an expression around a sub-query, unless it is a key of GROUP BY that comes again. */
  RexNode subQuery(SqlNode written, Scope scope, Supplier<RexNode> binding) {
    for (Map.Entry<SqlNode, RexNode> known : subQueriesInKeys) {
      if (scope.grouping() != null
          && isSame(known.getKey(), written, scope.dialect() == Dialect.POSTGRESQL)) {
        return known.getValue();
      }
    }
    RexNode value = binding.get();
    if (scope.clause() == Scope.Clause.GROUP_BY) {
      subQueriesInKeys.add(Map.entry(written, value));
    }
    return value;
  }

  /** Calcite's own test would tell names apart by their letter case. */
  private static boolean isSame(@Nullable SqlNode one, @Nullable SqlNode other, boolean isExact) {
    if (one instanceof SqlIdentifier first && other instanceof SqlIdentifier second) {
      return first.names.size() == second.names.size()
          && IntStream.range(0, first.names.size())
              .allMatch(i -> new Name(first.names.get(i), isExact).matches(second.names.get(i)));
    } else if (one instanceof SqlCall first && other instanceof SqlCall second) {
      return first.getOperator().getName().equalsIgnoreCase(second.getOperator().getName())
          && (first.getFunctionQuantifier() == null) == (second.getFunctionQuantifier() == null)
          && areSame(first.getOperandList(), second.getOperandList(), isExact);
    } else if (one instanceof SqlNodeList first && other instanceof SqlNodeList second) {
      return areSame(first, second, isExact);
    }
    return SqlNode.equalDeep(one, other, Litmus.IGNORE);
  }

  private static boolean areSame(List<SqlNode> ones, List<SqlNode> others, boolean isExact) {
    return ones.size() == others.size()
        && IntStream.range(0, ones.size())
            .allMatch(i -> isSame(ones.get(i), others.get(i), isExact));
  }

  /** Those that read the rows before grouping, and so can be used only as part of a key. */
  List<Map.Entry<SqlNode, RexNode>> subQueriesInKeys() {
    return subQueriesInKeys;
  }
}
