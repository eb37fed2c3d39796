package io.stardao.dao.internal.read;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.ValueType;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the caller of a look-up has said so far, and which index answers it.
 *
 * @param indexes those on the property, a unique one first, since that never lags
 * @param scope the value that was given to {@code within}, or null
 */
record Question(
    Schema schema,
    List<DeclaredIndex> indexes,
    Object value,
    @Nullable Object scope,
    List<Filter> filters,
    @Nullable LookupBounds range,
    boolean descending) {

  static Question about(Schema schema, Property property, Object value) {
    List<DeclaredIndex> indexes =
        schema.indexes().all().stream().filter(index -> index.property().equals(property)).toList();
    if (indexes.isEmpty()) {
      throw new IllegalArgumentException(
          nameOf(property)
              + " has no index, and a look-up never scans. Mark it @Indexed or @Unique, or find a row by its key with load");
    }
    return new Question(
        schema, indexes, checked(property, property.type(), value), null, List.of(), null, false);
  }

  Question descend() {
    return new Question(schema, indexes, value, scope, filters, range, true);
  }

  Question between(@Nullable Object low, @Nullable Object high) {
    Property sortBy =
        first(DeclaredIndex::sortBy)
            .orElseThrow(() -> misused("has no sort property to bound. Give it @Indexed(sortBy)"));
    if (!schema.indexes().isOrdered(sortBy)) {
      throw misused(
          "is sorted by '" + sortBy + "', whose stored form does not sort as its values do");
    }
    LookupBounds bounds =
        new LookupBounds(
            sortBy,
            low == null ? null : checked(sortBy, sortBy.type(), low),
            high == null ? null : checked(sortBy, sortBy.type(), high));
    return new Question(schema, indexes, value, scope, filters, bounds, descending);
  }

  Question within(Object given) {
    Property within =
        first(DeclaredIndex::scope)
            .orElseThrow(
                () ->
                    misused(
                        "is not @Unique(within), so it has no scope. For @Indexed(within), give each value with where"));
    return new Question(
        schema, indexes, value, checked(within, within.type(), given), filters, range, descending);
  }

  Question and(Filter filter) {
    Property property = filter.property();
    if (property.equals(indexes.get(0).property())
        || first(DeclaredIndex::sortBy).equals(Optional.of(property))) {
      throw misused(
          "cannot be filtered by '"
              + property
              + "', which is a part of its index. Give the value to lookup, and bound a sort property with between");
    }
    return new Question(
        schema,
        indexes,
        value,
        scope,
        Stream.concat(filters.stream(), Stream.of(filter)).toList(),
        range,
        descending);
  }

  /** Returns the first index that the caller has given every value for. */
  DeclaredIndex index() {
    List<DeclaredIndex> candidates =
        indexes.stream()
            .filter(
                index ->
                    (scope == null || index.scope() != null)
                        && (range == null || index.sortBy() != null))
            .toList();
    if (candidates.isEmpty()) {
      throw misused("cannot be looked up with both within and between");
    }
    return candidates.stream()
        .filter(index -> lackedBy(index).isEmpty())
        .findFirst()
        .orElseThrow(() -> incomplete(candidates.get(0)));
  }

  /** Returns the value of one of the index's own properties, or null if none was given. */
  @Nullable Object valueOf(DeclaredIndex index, Property property) {
    if (property.equals(index.property())) {
      return value;
    }
    if (scope != null) {
      return scope;
    }
    return filters.stream()
        .filter(filter -> filter.kind() == Filter.Kind.EQUAL && filter.property().equals(property))
        .findFirst()
        .map(Filter::value)
        .orElseGet(
            () -> property.equals(schema.tenancy().property()) ? schema.tenancy().tenant() : null);
  }

  private List<Property> lackedBy(DeclaredIndex index) {
    return index.within().stream().filter(part -> valueOf(index, part) == null).toList();
  }

  private IllegalArgumentException incomplete(DeclaredIndex index) {
    return misused(
        index.scope() != null
            ? "is unique only within '" + index.scope() + "'. Give that value with within"
            : "is indexed within "
                + index.within()
                + ". Give a value for each of "
                + lackedBy(index)
                + " with where");
  }

  private Optional<Property> first(Function<DeclaredIndex, @Nullable Property> part) {
    return indexes.stream().flatMap(index -> Stream.ofNullable(part.apply(index))).findFirst();
  }

  private IllegalArgumentException misused(String problem) {
    return new IllegalArgumentException(nameOf(indexes.get(0).property()) + " " + problem);
  }

  /** {@code type} is that of the property, or of its elements. */
  static Object checked(Property property, ValueType type, @Nullable Object value) {
    Class<?> wanted = MethodType.methodType(type.rawClass()).wrap().returnType();
    if (value == null || !wanted.isInstance(value)) {
      throw new IllegalArgumentException(
          "%s %s a %s, but the look-up was given %s"
              .formatted(
                  nameOf(property),
                  type.equals(property.type()) ? "is" : "holds",
                  wanted.getName(),
                  value == null ? "null" : "a " + value.getClass().getName()));
    }
    return value;
  }

  static String nameOf(Property property) {
    return property.owner().getSimpleName() + "." + property;
  }
}
