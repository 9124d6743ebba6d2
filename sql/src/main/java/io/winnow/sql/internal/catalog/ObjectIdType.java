package io.winnow.sql.internal.catalog;

import static java.util.Objects.requireNonNullElse;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.sql.internal.setting.Identifiers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The types whose values are OIDs, but are written as the names of what they stand for. */
public enum ObjectIdType {
  REGCLASS("table"),
  REGTYPE("type"),
  REGNAMESPACE("schema"),
  REGROLE("user"),
  REGPROC("function"),
  REGPROCEDURE("function");

  private final String noun;

  ObjectIdType(String noun) {
    this.noun = noun;
  }

  public static @Nullable ObjectIdType named(String name) {
    return Stream.of(values())
        .filter(type -> type.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }

  /** Turns a name or a number into an OID, and fails for an unknown name. */
  public SystemFunction reader() {
    return SystemFunction.strict(
        name(),
        ObjectIdValues.TYPE,
        (catalog, values) -> require(catalog, values.get(0)),
        SystemFunction.ANY);
  }

  /** Turns an OID into a name. */
  public SystemFunction writer() {
    return SystemFunction.strict(
        name() + "OUT",
        DataType.TEXT,
        (catalog, values) -> {
          long oid = (Long) values.get(0);
          return oid == 0 ? "-" : requireNonNullElse(nameOf(catalog, oid), Long.toString(oid));
        },
        DataType.BIGINT);
  }

  long require(CatalogSnapshot catalog, Object nameOrOid) {
    Long oid = find(catalog, nameOrOid.toString());
    if (oid == null) {
      throw new ValueException(
          this == REGCLASS ? SqlState.UNKNOWN_TABLE : SqlState.UNKNOWN_OBJECT,
          "There is no " + noun + " " + ValueText.quote(nameOrOid.toString()) + ".");
    }
    return oid;
  }

  @Nullable Long find(CatalogSnapshot catalog, String written) {
    if (written.matches("\\d{1,18}")) {
      return Long.valueOf(written);
    }
    Optional<Long> oid =
        switch (this) {
          case REGCLASS -> Optional.ofNullable(catalog.entry(written)).map(CatalogEntry::oid);
          case REGTYPE ->
              Optional.ofNullable(PostgresType.named(written)).map(type -> (long) type.oid());
          case REGNAMESPACE ->
              CatalogSnapshot.named(catalog.schemas(), lastName(written), schema -> schema)
                  .map(catalog::schemaOid);
          case REGROLE ->
              Optional.of(CatalogSnapshot.USER_OID)
                  .filter(user -> lastName(written).equals(catalog.user()));
          case REGPROC, REGPROCEDURE ->
              Optional.ofNullable(
                  PostgresCatalogRows.functionOid(lastName(written.replaceFirst("\\(.*", ""))));
        };
    return oid.orElse(null);
  }

  private static String lastName(String written) {
    List<String> parts = Identifiers.split(written, '.');
    return parts.get(parts.size() - 1);
  }

  private @Nullable String nameOf(CatalogSnapshot catalog, long oid) {
    Optional<String> name =
        switch (this) {
          case REGCLASS ->
              Optional.ofNullable(catalog.entry(oid))
                  .map(
                      entry ->
                          (catalog.isVisible(entry) ? "" : Identifiers.quote(entry.schema()) + ".")
                              + Identifiers.quote(entry.name()));
          case REGTYPE -> Optional.ofNullable(PostgresType.withOid(oid)).map(PostgresType::sqlName);
          case REGNAMESPACE ->
              catalog.schemas().stream()
                  .filter(schema -> catalog.schemaOid(schema) == oid)
                  .findFirst()
                  .map(Identifiers::quote);
          case REGROLE ->
              Optional.of(Identifiers.quote(catalog.user()))
                  .filter(user -> oid == CatalogSnapshot.USER_OID);
          case REGPROC, REGPROCEDURE -> Optional.ofNullable(PostgresCatalogRows.functionName(oid));
        };
    return name.orElse(null);
  }
}
