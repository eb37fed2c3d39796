package io.stardao.dao.internal;

import static java.util.Objects.requireNonNull;

import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.MappingPlan;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a model declares with {@code @Indexed}, {@code @Unique} and {@code @ExpiresAt}, checked. */
public final class Indexes {

  /** Their stored forms sort as their values do, on every store. */
  private static final Set<Scalar> ORDERED =
      EnumSet.complementOf(
          EnumSet.of(
              Scalar.BOOLEAN,
              Scalar.BYTES,
              Scalar.DECIMAL_128,
              Scalar.DURATION,
              Scalar.OFFSET_DATE_TIME,
              Scalar.ZONED_DATE_TIME,
              Scalar.UNIQUE_ID));

  private static final int MAX_WITHIN = 3;

  private final ModelCodec model;
  private final Shape shape;
  private final Roles roles;
  private final List<DeclaredIndex> all;
  private final List<DeclaredIndex> unique;
  private final List<Property> sorted;
  private final @Nullable Property expiresAt;

  Indexes(MappingPlan plan) {
    this.model = plan.model();
    this.shape = model.shape();
    this.roles = shape.roles();
    List<DeclaredIndex> found = new ArrayList<>();
    for (Property property : shape.properties()) {
      Unique unique = property.declarations().find(Unique.class);
      if (unique != null) {
        found.add(unique(property, unique));
      }
      Indexed indexed = property.declarations().find(Indexed.class);
      if (indexed != null) {
        found.add(indexed(property, indexed));
      }
    }
    Property sortBy = roles.sortKey();
    if (sortBy != null) {
      Property property = requireNonNull(roles.id());
      found.add(new DeclaredIndex(DeclaredIndex.Kind.KEY, property, sortBy, List.of(), null));
    }
    this.all = List.copyOf(found);
    this.unique = ofKind(DeclaredIndex.Kind.UNIQUE);
    this.sorted =
        indexed().stream()
            .flatMap(index -> Stream.ofNullable(index.sortBy()))
            .filter(part -> !part.isOptional())
            .toList();
    this.expiresAt = findExpiresAt();
    checkNames();
    MisplacedIndexes.refuse(plan, this::actOn);
  }

  /** Returns every index, in the order declared; the key's comes last. */
  public List<DeclaredIndex> all() {
    return all;
  }

  /** Returns those of {@code @Indexed}. */
  public List<DeclaredIndex> indexed() {
    return ofKind(DeclaredIndex.Kind.INDEXED);
  }

  /** Returns those of {@code @Unique}. */
  public List<DeclaredIndex> unique() {
    return unique;
  }

  /** Returns an index that holds every row under its value of {@code property}, or null. */
  public @Nullable DeclaredIndex listing(Property property) {
    return all.stream()
        .filter(index -> index.matched().equals(List.of(property)))
        .filter(index -> index.sortBy() == null || !index.sortBy().isOptional())
        .max(Comparator.comparing(DeclaredIndex::kind))
        .orElse(null);
  }

  public @Nullable Property expiresAt() {
    return expiresAt;
  }

  /** Returns true if a write to {@code property} can take or release a unique value. */
  public boolean isUniqueOrScope(Property property) {
    return unique.stream().anyMatch(index -> index.matched().contains(property));
  }

  /** Returns true if the store itself reads {@code property}: to find, refuse or expire a row. */
  public boolean actOn(Property property) {
    return property.equals(expiresAt)
        || all.stream().anyMatch(index -> index.properties().contains(property));
  }

  boolean sortBy(Property property) {
    return sorted.contains(property);
  }

  /** Returns true if the stored form of {@code property} sorts as its values do. */
  public boolean isOrdered(Property property) {
    return ORDERED.contains(property.type().scalar()) && model.sortsAsValues(property);
  }

  private List<DeclaredIndex> ofKind(DeclaredIndex.Kind kind) {
    return all.stream().filter(index -> index.kind() == kind).toList();
  }

  private DeclaredIndex unique(Property property, Unique declared) {
    Property within = other(property, "@Unique(within)", declared.within());
    DeclaredIndex index =
        new DeclaredIndex(
            DeclaredIndex.Kind.UNIQUE, property, null, Stream.ofNullable(within).toList(), null);
    other(property, "@Unique(reportAs)", declared.reportAs());
    for (Property part : index.matched()) {
      checkSingle(part, "@Unique");
      if (part.equals(roles.version())) {
        throw invalid("@Unique uses the version '" + part + "'", "Remove the annotation");
      }
    }
    return index;
  }

  private DeclaredIndex indexed(Property property, Indexed declared) {
    Property sortBy = other(property, "@Indexed(sortBy)", declared.sortBy());
    List<Property> within = within(property, declared);
    for (Property part : Stream.concat(Stream.of(property), within.stream()).toList()) {
      checkSingle(part, "@Indexed");
      if (part.type().scalar() == Scalar.BOOLEAN) {
        throw invalid(
            "@Indexed property '" + part + "' is a boolean, which DynamoDB cannot index",
            "Use an enum, or filter by it with where");
      }
    }
    if (property.equals(roles.id())
        && within.isEmpty()
        && (sortBy == null || sortBy.equals(roles.sortKey()))) {
      throw invalid(
          "@Indexed property '" + property + "' can be looked up already, by the @SortKey",
          "Remove the annotation, or sort by another property");
    }
    if (sortBy != null && !isOrdered(sortBy)) {
      throw invalid(
          "'%s' is sorted by '%s', whose stored form does not sort as a %s does"
              .formatted(property, sortBy, sortBy.valueClass().getSimpleName()),
          "Sort by a string, a number, an Instant or a local date or time, with no custom serializer");
    }
    return new DeclaredIndex(
        DeclaredIndex.Kind.INDEXED,
        property,
        sortBy,
        within,
        declared.name().isEmpty() ? null : declared.name());
  }

  private List<Property> within(Property property, Indexed declared) {
    List<String> names = List.of(declared.within());
    if (names.size() > MAX_WITHIN
        || Set.copyOf(names).size() < names.size()
        || names.contains("")
        || names.contains(declared.sortBy())) {
      throw invalid(
          "@Indexed on '" + property + "' is within " + names,
          "Name up to three different properties, which is DynamoDB's limit, and not the sort property");
    }
    return names.stream()
        .map(name -> requireNonNull(other(property, "@Indexed(within)", name)))
        .toList();
  }

  private @Nullable Property other(Property property, String member, String name) {
    Property other = shape.property(name);
    if (!name.isEmpty() && (other == null || other.equals(property))) {
      throw invalid(
          "%s on '%s' names '%s', which is no other property".formatted(member, property, name),
          "Use another of " + shape.properties());
    }
    return other;
  }

  /** Returns true if {@code property} is stored as one value, which a store can compare. */
  public static boolean isSingle(Property property) {
    ValueType type = property.type();
    return switch (type.kind()) {
      case SCALAR, ENUM -> true;
      case OPAQUE -> !type.javaType().isContainerType();
      case DELEGATE -> type.isSingleValue();
      case MODEL -> isCustom(property);
      case MAP, SEQUENCE, ANY -> false;
    };
  }

  private void checkSingle(Property property, String annotation) {
    ValueType type = property.type();
    if (!isSingle(property)) {
      throw invalid(
          "%s uses '%s', a %s, which is no single value"
              .formatted(annotation, property, type.rawClass().getName()),
          "Use a type that is stored as a string, a number or binary");
    }
    if (property.equals(roles.id()) && roles.sortKey() == null) {
      throw invalid(
          annotation + " uses the key '" + property + "', which is unique and indexed already",
          "Remove the annotation, and find the row with load");
    }
  }

  static boolean isCustom(Property property) {
    return property.hasCustomSerializer() || property.type().traits().customSerialized();
  }

  private @Nullable Property findExpiresAt() {
    List<Property> marked =
        shape.properties().stream().filter(property -> property.has(ExpiresAt.class)).toList();
    if (marked.isEmpty()) {
      return null;
    }
    if (marked.size() > 1) {
      throw invalid("properties " + marked + " are all marked @ExpiresAt", "Mark only one");
    }
    Property property = marked.get(0);
    if (property.type().scalar() != Scalar.INSTANT || isCustom(property)) {
      throw invalid(
          "@ExpiresAt property '" + property + "' is not stored as an Instant",
          "Make it an Instant with no custom serializer");
    }
    if (roles.isFixed(property)
        || property.equals(roles.createdAt())
        || property.equals(roles.updatedAt())) {
      throw invalid(
          "@ExpiresAt property '" + property + "' is also a key or a stamp",
          "Give the time of expiry a property of its own");
    }
    return property;
  }

  private void checkNames() {
    Set<String> names = new HashSet<>();
    for (DeclaredIndex index : all) {
      if (index.name() != null && !names.add(index.name())) {
        throw invalid("two indexes are named '" + index.name() + "'", "Rename one");
      }
    }
  }

  private InvalidModelException invalid(String problem, String remedy) {
    return new InvalidModelException(shape.rawClass(), problem, remedy);
  }
}
