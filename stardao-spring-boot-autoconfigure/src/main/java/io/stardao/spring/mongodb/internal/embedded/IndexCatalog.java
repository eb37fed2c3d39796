package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.MongoCollection;
import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.BadValueException;
import de.bwaldvogel.mongo.exception.IndexBuildFailedException;
import de.bwaldvogel.mongo.exception.IndexNotFoundException;
import de.bwaldvogel.mongo.exception.MongoServerError;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Creates and drops a collection's indexes, and keeps their stored descriptions in step. */
record IndexCatalog(EmbeddedCollection collection, MongoCollection<Object> descriptions) {
  private static final Log LOG = LogFactory.getLog(IndexCatalog.class);

  /** Two indexes that differ in one of these can exist side by side. */
  private static final List<String> IDENTITY =
      List.of("key", "unique", "sparse", "partialFilterExpression", "collation");

  /** Builds the indexes that a file describes. */
  void open() {
    Map<Object, Document> byName = new LinkedHashMap<>();
    for (Document description : stored()) {
      // Earlier releases also listed a later definition under an old name, and ignored it.
      if (byName.putIfAbsent(description.get("name"), description) != null) {
        descriptions.removeDocument(description);
      }
    }
    try {
      collection.build(byName.values().stream().map(IndexCatalog::indexOf).toList());
    } catch (IndexBuildFailedException oneIsBroken) {
      byName.values().forEach(this::openOrForget);
    }
  }

  /** Earlier releases could finish a failed build, and then let duplicates in. */
  private void openOrForget(Document description) {
    try {
      collection.build(List.of(indexOf(description)));
    } catch (IndexBuildFailedException broken) {
      descriptions.removeDocument(description);
      LOG.warn(
          "The embedded server dropped the index "
              + description.get("name")
              + " of "
              + collection.getFullName()
              + ", because its rows hold a duplicate. Remove that, and create the index again.");
    }
  }

  /** Creates those that do not exist yet: all of them, or none. */
  void create(List<Document> requested) {
    List<SortedIndex> added = new ArrayList<>();
    for (Document description : requested) {
      description.putIfAbsent("v", 2);
      SortedIndex index = indexOf(description);
      if (Stream.concat(collection.indexes(), added.stream())
          .noneMatch(other -> isSame(index, other))) {
        added.add(index);
      }
    }
    if (!added.isEmpty()) {
      collection.build(added);
      added.forEach(this::store);
    }
  }

  /** Drops what {@code dropIndexes} names: a name, several, keys, or {@code *}. */
  void drop(Object which) {
    List<SortedIndex> doomed =
        "*".equals(which)
            ? collection.indexes().filter(index -> !index.isId()).toList()
            : (which instanceof List<?> names ? names : List.of(which))
                .stream()
                    .map(
                        one ->
                            find(one)
                                .orElseThrow(
                                    () -> new IndexNotFoundException("index not found: " + one)))
                    .toList();
    if (doomed.stream().anyMatch(SortedIndex::isId)) {
      throw new MongoServerError(72, "InvalidOptions", "cannot drop _id index");
    }
    doomed.forEach(index -> collection.dropIndex(index.getName()));
    forget();
    storeAll();
  }

  /** Refuses a hint that names no index, as MongoDB does. */
  void checkHint(@Nullable Object hint) {
    if (hint == null
        || (hint instanceof Document keys && (keys.isEmpty() || keys.containsKey("$natural")))) {
      return;
    }
    if (find(hint).filter(index -> !Utils.isTrue(index.description().get("hidden"))).isEmpty()) {
      throw new BadValueException("hint provided does not correspond to an existing index");
    }
  }

  void forget() {
    stored().forEach(descriptions::removeDocument);
  }

  void storeAll() {
    collection.indexes().forEach(this::store);
  }

  private void store(SortedIndex index) {
    descriptions.addDocument(index.description().clone().append("ns", collection.getFullName()));
  }

  /** In a file they have no order, but the id's index comes first. */
  private List<Document> stored() {
    return descriptions
        .handleQueryAsStream(new Document("ns", collection.getFullName()))
        .sorted(Comparator.comparing(index -> !SortedIndex.ID_INDEX.equals(index.get("name"))))
        .toList();
  }

  private Optional<SortedIndex> find(Object nameOrKeys) {
    String field = nameOrKeys instanceof String ? "name" : "key";
    List<SortedIndex> found =
        collection
            .indexes()
            .filter(index -> BsonOrder.compare(optionOf(index, field), nameOrKeys) == 0)
            .toList();
    if (found.size() > 1) {
      throw new IndexNotFoundException(
          "Several indexes have the keys " + nameOrKeys + ", so name one");
    }
    return found.stream().findFirst();
  }

  private static SortedIndex indexOf(Document description) {
    if (!(description.get("name") instanceof String)
        || !(description.get("key") instanceof Document keys)
        || keys.isEmpty()) {
      throw new MongoServerError(67, "CannotCreateIndex", "An index needs a name and keys");
    }
    return new SortedIndex(description.clone());
  }

  /** Returns true if the requested index exists as {@code other}, and throws if the two clash. */
  private static boolean isSame(SortedIndex requested, SortedIndex other) {
    if (other.isId() && agree(requested, other, "key")) {
      return true;
    }
    boolean sameName = requested.getName().equals(other.getName());
    boolean alike = IDENTITY.stream().allMatch(option -> agree(requested, other, option));
    String both =
        ". Requested index: "
            + requested.description()
            + ", existing index: "
            + other.description();
    if (sameName && !alike) {
      throw new MongoServerError(
          86, "IndexKeySpecsConflict", "An existing index has the same name" + both);
    }
    if (alike && !(sameName && agree(requested, other, "expireAfterSeconds"))) {
      throw new MongoServerError(
          85, "IndexOptionsConflict", "An equivalent index has another name or options" + both);
    }
    return alike;
  }

  private static boolean agree(SortedIndex a, SortedIndex b, String option) {
    return BsonOrder.compare(optionOf(a, option), optionOf(b, option)) == 0;
  }

  private static Object optionOf(SortedIndex index, String option) {
    return Objects.requireNonNullElse(index.description().get(option), false);
  }
}
