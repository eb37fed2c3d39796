package io.stardao.mongodb;

import com.mongodb.client.model.IndexModel;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.model.internal.Property;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.bson.BsonDocument;
import org.bson.BsonValue;
import org.bson.codecs.configuration.CodecRegistry;
import org.jspecify.annotations.Nullable;

/** The one comparison of the indexes that a DAO declares with those that its collection has. */
final class IndexComparison {
  private final Schema schema;
  private final CodecRegistry registry;
  private final List<IndexSpec> existing;
  private final @Nullable BsonValue inherited;

  /** Those that exist, then those that are about to: one index may serve two declarations. */
  private final List<IndexSpec> available;

  private final List<IndexModel> missing = new ArrayList<>();
  private final List<String> conflicts = new ArrayList<>();
  private final List<Difference> differences = new ArrayList<>();
  private final Set<IndexSpec> reliedOn = new LinkedHashSet<>();
  private final Map<DeclaredIndex, String> lookupIndexes = new HashMap<>();
  private final IdentityHashMap<IndexModel, DeclaredIndex> uniqueModels = new IdentityHashMap<>();

  /** An index of {@code getIndexes()} that exists with options that do not stop a start. */
  record Difference(IndexModel declared, String description, boolean isForServerToJudge) {}

  IndexComparison(Schema schema, CodecRegistry registry, List<IndexSpec> existing) {
    this.schema = schema;
    this.registry = registry;
    this.existing = existing;
    this.available = new ArrayList<>(existing);
    this.inherited = idIndex().map(id -> id.description().get(IndexSpec.COLLATION)).orElse(null);
  }

  /** Returns the declared indexes that must be created. */
  List<IndexModel> missing() {
    return missing;
  }

  /** Returns the {@code @Unique} that a missing index is for, or null. */
  @Nullable DeclaredIndex uniqueBehind(IndexModel missing) {
    return uniqueModels.get(missing);
  }

  /** Returns the name of the index that serves, or will serve, each {@code @Indexed}. */
  Map<DeclaredIndex, String> lookupIndexes() {
    return lookupIndexes;
  }

  /** Returns a sentence for each existing index that keeps a declared one from being created. */
  List<String> conflicts() {
    return conflicts;
  }

  List<Difference> differences() {
    return differences;
  }

  /** Returns the existing indexes that are no use until they are built. */
  List<IndexSpec> reliedOn() {
    return reliedOn.stream().filter(existing::contains).toList();
  }

  /** Compares an index of {@code getIndexes()}. Its name matters only if it differs otherwise. */
  void addNative(IndexModel model) {
    IndexSpec declared = IndexSpec.of(model, registry);
    Optional<IndexSpec> equal = find(other -> differences(declared, other).isEmpty());
    if (equal.isPresent()) {
      equal.filter(index -> index.is("unique")).ifPresent(reliedOn::add);
      return;
    }
    boolean unnamed = model.getOptions().getName() == null;
    List<IndexSpec> conflicting =
        existing.stream()
            .filter(
                other ->
                    other.name().equals(declared.name())
                        || (unnamed && !differences(declared, other).contains("key")))
            .toList();
    Optional<IndexSpec> tolerable =
        conflicting.stream().filter(present -> isTolerable(declared, present)).findFirst();
    if (conflicting.isEmpty()) {
      create(model, declared);
    } else if (tolerable.isEmpty()) {
      conflicts.add(describe(declared, conflicting.get(0)));
    } else {
      // MongoDB allows some such indexes side by side, and refuses the others.
      differences.add(
          new Difference(
              model,
              describe(declared, tolerable.get()),
              differences(declared, tolerable.get()).stream()
                  .filter(Set.of(IndexSpec.EXPIRY, IndexSpec.FILTER, IndexSpec.COLLATION)::contains)
                  .anyMatch(declared::has)));
    }
  }

  /** Compares the indexes of {@code @Unique}, which a native one that came before may serve. */
  void addUnique(AnnotatedIndexes annotated) {
    schema.indexes().unique().forEach(index -> compareUnique(index, annotated));
  }

  /** As {@link #addUnique}, for {@code @Indexed} and {@code @ExpiresAt}. */
  void addIndexed(AnnotatedIndexes annotated) {
    for (DeclaredIndex index : schema.indexes().indexed()) {
      IndexModel model = annotated.indexed(index);
      IndexSpec declared = IndexSpec.of(model, registry);
      List<String> prefix = index.properties().stream().map(schema.model()::nameOf).toList();
      boolean nameExists = find(other -> other.name().equals(index.name())).isPresent();
      add(
              model,
              other ->
                  (!nameExists
                          ? !differences(declared, other).contains("key")
                          : other.name().equals(index.name())
                              && other.isOrdinary()
                              && Collections.indexOfSubList(other.fields(), prefix) == 0)
                      && Set.of("key", "unique", "sparse", IndexSpec.EXPIRY)
                          .containsAll(differences(declared, other)),
              other -> false)
          .ifPresent(name -> lookupIndexes.put(index, name));
    }
    Property expiresAt = schema.indexes().expiresAt();
    if (expiresAt != null) {
      IndexModel model = annotated.expiry(expiresAt);
      IndexSpec declared = IndexSpec.of(model, registry);
      add(
          model,
          other ->
              other.fields().equals(declared.fields())
                  && Set.of("key", "sparse", "hidden").containsAll(differences(declared, other)),
          other -> other.fields().equals(declared.fields()) && other.has(IndexSpec.EXPIRY));
    }
  }

  private void compareUnique(DeclaredIndex index, AnnotatedIndexes annotated) {
    IndexSpec partial = IndexSpec.of(annotated.unique(index, false), registry);
    Predicate<IndexSpec> onSameFields =
        other ->
            other.is("unique")
                && other.isOrdinary()
                && Set.copyOf(other.fields()).equals(Set.copyOf(partial.fields()));
    Predicate<IndexSpec> letsAbsentValuesCollide =
        other ->
            !other.has(IndexSpec.FILTER)
                && index.matched().stream().anyMatch(Property::isOptional)
                && !(other.is("sparse") && index.scope() == null);
    IndexModel model = annotated.unique(index, ignoresFilters());
    uniqueModels.put(model, index);
    add(
        model,
        onSameFields
            .and(letsAbsentValuesCollide.negate())
            .and(
                other -> {
                  Set<String> different = differences(partial, other);
                  return !different.contains("hidden")
                      && !different.contains(IndexSpec.COLLATION)
                      && !(different.contains(IndexSpec.FILTER) && other.has(IndexSpec.FILTER));
                }),
        onSameFields.and(letsAbsentValuesCollide));
  }

  /**
   * Finds an index that {@code serves}, or else creates one unless another {@code obstructs} it.
   * Returns its name.
   */
  private Optional<String> add(
      IndexModel model, Predicate<IndexSpec> serves, Predicate<IndexSpec> obstructs) {
    IndexSpec declared = IndexSpec.of(model, registry);
    Optional<IndexSpec> serving = find(serves);
    Optional<IndexSpec> present =
        find(serves.negate().and(obstructs))
            .or(() -> find(other -> serving.isEmpty() && other.name().equals(declared.name())));
    if (present.isPresent()) {
      conflicts.add(describe(declared, present.get()));
      return Optional.empty();
    }
    serving.ifPresentOrElse(reliedOn::add, () -> create(model, declared));
    return Optional.of(serving.orElse(declared).name());
  }

  private void create(IndexModel model, IndexSpec declared) {
    missing.add(model);
    BsonDocument listed = declared.description().clone();
    if (inherited != null) {
      listed.putIfAbsent(IndexSpec.COLLATION, inherited);
    }
    available.add(new IndexSpec(listed));
  }

  /** Returns true unless the existing index has other keys, or keeps or drops other rows. */
  private boolean isTolerable(IndexSpec declared, IndexSpec present) {
    return differences(declared, present).stream()
        .noneMatch(
            option ->
                switch (option) {
                  case "key", "unique", "sparse" -> true;
                  case IndexSpec.EXPIRY, IndexSpec.FILTER -> present.has(option);
                  default -> false;
                });
  }

  /**
   * Returns true for mongo-java-server, which lists a partial index but enforces it on all rows. It
   * shows itself by how it lists the index of the id: MongoDB gives the version first.
   */
  private boolean ignoresFilters() {
    return idIndex()
        .filter(id -> List.copyOf(id.description().keySet()).equals(List.of("key", "name", "v")))
        .isPresent();
  }

  private Optional<IndexSpec> idIndex() {
    return find(index -> index.name().equals(MongoIndexes.ID_INDEX));
  }

  private Optional<IndexSpec> find(Predicate<IndexSpec> wanted) {
    return available.stream().filter(wanted).findFirst();
  }

  private Set<String> differences(IndexSpec declared, IndexSpec other) {
    return declared.differencesIn(other, inherited);
  }

  private String describe(IndexSpec declared, IndexSpec present) {
    return "index %s is declared differently from the existing %s, in %s. Change the declaration, or drop that index"
        .formatted(declared.name(), present.description().toJson(), differences(declared, present));
  }
}
