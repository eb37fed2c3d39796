package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.MongoCollection;
import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.backend.AbstractMongoDatabase;
import de.bwaldvogel.mongo.backend.CollectionOptions;
import de.bwaldvogel.mongo.backend.CursorRegistry;
import de.bwaldvogel.mongo.backend.DatabaseResolver;
import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.backend.aggregation.Aggregation;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerError;
import de.bwaldvogel.mongo.oplog.Oplog;
import io.netty.channel.Channel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A database of the embedded server. It runs the commands that the server library gets wrong. */
final class EmbeddedDatabase extends AbstractMongoDatabase<Object> {
  private static final int FIRST_BATCH = 101;

  private final EmbeddedBackend backend;

  EmbeddedDatabase(String name, CursorRegistry cursors, EmbeddedBackend backend) {
    super(name, cursors);
    this.backend = backend;
    initializeNamespacesAndIndexes();
    MongoCollection<Object> descriptions = indexes.get();
    if (descriptions != null) {
      descriptions
          .queryAllAsStream()
          .map(this::collectionOf)
          .distinct()
          .forEach(collection -> catalogOf(collection).open());
    }
  }

  @Override
  public Document handleCommand(
      Channel channel, String command, Document request, DatabaseResolver databases, Oplog oplog) {
    UnaryOperator<Document> library =
        sent -> super.handleCommand(channel, command, sent, databases, oplog);
    if (!(request.get(command) instanceof String name)) {
      return library.apply(request);
    }
    if (command.equals("createIndexes")) {
      return changeIndexes(
          resolveOrCreateCollection(name),
          catalog -> catalog.create(documentsOf(request, "indexes")));
    }
    if (command.equals("insert") || command.equals("update") || command.equals("delete")) {
      // They may create the collection, and each statement has its own hint.
      return write(command, name, request, library);
    }
    if (command.equals("aggregate") && asksForStatistics(request)) {
      // Set-up asks about sharding. A refusal would be logged as an error at every start.
      Document none =
          new Document("id", 0L)
              .append("ns", getDatabaseName() + "." + name)
              .append("firstBatch", List.of());
      return new Document("cursor", none).append("ok", 1.0);
    }
    RowMatcher.prepare(request.get(command.equals("find") ? "filter" : "query"));
    EmbeddedCollection collection = prepare(name, request);
    if (collection == null) {
      return library.apply(request);
    }
    return switch (command) {
      case "find" -> find(collection, request);
      case "aggregate" ->
          aggregate(collection, request, databases, oplog).orElseGet(() -> library.apply(request));
      case "dropIndexes" ->
          changeIndexes(collection, catalog -> catalog.drop(request.getOrMissing("index")));
      default -> library.apply(request);
    };
  }

  private static boolean asksForStatistics(Document request) {
    return Aggregation.parse(request.get("pipeline")).stream()
        .limit(1)
        .anyMatch(stage -> stage.containsKey("$collStats"));
  }

  /** Returns the collection, if it exists, without its expired rows and with the hint checked. */
  private @Nullable EmbeddedCollection prepare(String name, Document statement) {
    EmbeddedCollection collection = (EmbeddedCollection) resolveCollection(name, false);
    if (collection != null) {
      collection.removeExpiredRows();
      catalogOf(collection).checkHint(statement.get("hint"));
    }
    return collection;
  }

  private Document find(EmbeddedCollection collection, Document request) {
    Stream<Document> rows =
        collection.find(
            documentOf(request, "filter"),
            documentOf(request, "sort"),
            numberOf(request, "skip", 0),
            numberOf(request, "limit", 0),
            documentOf(request, "projection"));
    return firstBatch(collection, rows, request);
  }

  /** A leading {@code $match}, as in every count, must select what a {@code find} does. */
  private Optional<Document> aggregate(
      EmbeddedCollection collection, Document request, DatabaseResolver databases, Oplog oplog) {
    List<Document> stages = Aggregation.parse(request.get("pipeline"));
    if (stages.isEmpty() || !(stages.get(0).get("$match") instanceof Document filter)) {
      return Optional.empty();
    }
    RowMatcher.prepare(filter);
    Aggregation rest =
        Aggregation.fromPipeline(
            stages.subList(1, stages.size()), databases, this, collection, oplog);
    rest.validate(request);
    // Later stages may change nested values, or write to this collection.
    List<Document> matched =
        collection
            .find(filter, new Document(), 0, 0, new Document())
            .map(Document::cloneDeeply)
            .toList();
    return Optional.of(
        firstBatch(
            collection, rest.runStages(matched.stream()).stream(), documentOf(request, "cursor")));
  }

  private Document firstBatch(
      EmbeddedCollection collection, Stream<Document> rows, Document options) {
    RowCursor cursor = new RowCursor(collection, rows.iterator());
    int size = (int) numberOf(options, "batchSize", FIRST_BATCH);
    List<Document> batch = size == 0 ? List.of() : cursor.takeDocuments(size);
    boolean open = !Utils.isTrue(options.get("singleBatch")) && !cursor.isEmpty();
    if (open) {
      cursorRegistry.add(cursor);
    }
    Document reply =
        new Document("id", open ? cursor.getId() : 0L)
            .append("ns", collection.getFullName())
            .append("firstBatch", batch);
    return new Document("cursor", reply).append("ok", 1.0);
  }

  /** Runs a batch statement by statement, so that its counts and errors are right. */
  private Document write(
      String command, String name, Document request, UnaryOperator<Document> library) {
    String field = command.equals("insert") ? "documents" : command + "s";
    List<Document> statements = documentsOf(request, field);
    List<Document> errors = new ArrayList<>();
    List<Document> upserted = new ArrayList<>();
    int matched = 0;
    int modified = 0;
    boolean ordered = Utils.isTrue(request.getOrDefault("ordered", true));
    for (int i = 0; i < statements.size() && (errors.isEmpty() || !ordered); i++) {
      Document statement = statements.get(i);
      Document options = command.equals("insert") ? new Document() : statement;
      Document reply;
      try {
        RowMatcher.prepare(options.get("q"));
        prepare(name, options);
        reply = library.apply(new Document(command, name).append(field, List.of(statement)));
      } catch (MongoServerError refused) {
        Document error =
            new Document("code", refused.getCode())
                .append("errmsg", refused.getMessageWithoutErrorCode());
        reply = new Document("writeErrors", List.of(error));
      }
      for (Document error : documentsOf(reply, "writeErrors")) {
        errors.add(error.append("index", i));
      }
      for (Document upsert : documentsOf(reply, "upserted")) {
        upserted.add(upsert.append("index", i));
      }
      matched += reply.containsKey("writeErrors") ? 0 : (int) numberOf(reply, "n", 0);
      modified += (int) numberOf(reply, "nModified", 0);
    }
    Document reply = new Document("n", matched);
    reply.putIfNotNull("nModified", command.equals("update") ? modified : null);
    reply.putIfNotNull("upserted", upserted.isEmpty() ? null : upserted);
    reply.putIfNotNull("writeErrors", errors.isEmpty() ? null : errors);
    return reply.append("ok", 1.0);
  }

  private Document changeIndexes(
      MongoCollection<Object> collection, Consumer<IndexCatalog> change) {
    Document reply = new Document("numIndexesBefore", collection.getNumIndexes());
    change.accept(catalogOf(collection));
    return reply.append("numIndexesAfter", collection.getNumIndexes()).append("ok", 1.0);
  }

  private IndexCatalog catalogOf(MongoCollection<?> collection) {
    return new IndexCatalog((EmbeddedCollection) collection, getOrCreateIndexesCollection());
  }

  private MongoCollection<Object> collectionOf(Document index) {
    String namespace = (String) Objects.requireNonNull(index.get("ns"));
    return resolveOrCreateCollection(Utils.getCollectionNameFromFullName(namespace));
  }

  private static Document documentOf(Document request, String field) {
    return (Document) Objects.requireNonNullElseGet(request.get(field), Document::new);
  }

  private static List<Document> documentsOf(Document request, String field) {
    return ((Collection<?>) request.getOrDefault(field, List.of()))
        .stream().map(Document.class::cast).toList();
  }

  private static long numberOf(Document request, String field, long otherwise) {
    return request.get(field) instanceof Number number ? number.longValue() : otherwise;
  }

  @Override
  protected MongoCollection<Object> openOrCreateCollection(String name, CollectionOptions options) {
    Rows rows = backend.openRows(getFullCollectionNamespace(name));
    return new EmbeddedCollection(this, name, options, cursorRegistry, rows, backend.getClock());
  }

  @Override
  protected void addIndex(Document description) {
    catalogOf(collectionOf(description)).create(List.of(description));
  }

  /** The server library would not pass on the options, so {@link IndexCatalog} opens the index. */
  @Override
  protected @Nullable Index<Object> openOrCreateUniqueIndex(
      String collection, String name, List<IndexKey> keys, boolean sparse) {
    return null;
  }

  @Override
  protected @Nullable Index<Object> openOrCreateSecondaryIndex(
      String collection, String name, List<IndexKey> keys, boolean sparse) {
    return null;
  }

  @Override
  public void dropCollection(String name, Oplog oplog) {
    EmbeddedCollection collection = (EmbeddedCollection) resolveCollection(name, true);
    if (!name.startsWith("system.")) {
      catalogOf(collection).forget();
    }
    super.dropCollection(name, oplog);
    collection.rows().drop();
  }

  @Override
  public void moveCollection(MongoDatabase from, MongoCollection<?> collection, String name) {
    ((EmbeddedDatabase) from).catalogOf(collection).forget();
    IndexCatalog catalog = catalogOf(collection);
    super.moveCollection(from, collection, name);
    catalog.storeAll();
    catalog.collection().rows().renameTo(collection.getFullName());
  }

  @Override
  protected long getFileSize() {
    return backend.fileSize();
  }

  @Override
  protected long getStorageSize() {
    return backend.fileSize();
  }
}
