package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.backend.AbstractMongoCollection;
import de.bwaldvogel.mongo.backend.CollectionOptions;
import de.bwaldvogel.mongo.backend.CursorRegistry;
import de.bwaldvogel.mongo.backend.DocumentWithPosition;
import de.bwaldvogel.mongo.backend.Missing;
import de.bwaldvogel.mongo.backend.QueryResult;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.IndexBuildFailedException;
import de.bwaldvogel.mongo.exception.MongoServerError;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A collection of the embedded server: its rows, its indexes, and the queries on them. */
final class EmbeddedCollection extends AbstractMongoCollection<Object> {
  /** MongoDB never removes a row the moment it is written, and a test may count on that. */
  private static final Duration QUIET_BEFORE_EXPIRY = Duration.ofSeconds(1);

  /** How often MongoDB removes expired rows. */
  private static final Duration EXPIRY_PERIOD = Duration.ofMinutes(1);

  private final Rows rows;
  private final Clock clock;
  private final RowMatcher matcher = new RowMatcher();
  private Instant lastWrite = Instant.EPOCH;
  private Instant lastExpiry = Instant.EPOCH;
  private boolean dropped;

  EmbeddedCollection(
      MongoDatabase database,
      String name,
      CollectionOptions options,
      CursorRegistry cursors,
      Rows rows,
      Clock clock) {
    super(database, name, options, cursors);
    this.rows = rows;
    this.clock = clock;
  }

  Rows rows() {
    return rows;
  }

  Stream<SortedIndex> indexes() {
    return getIndexes().stream().map(SortedIndex.class::cast);
  }

  /** Adds all of the indexes, or none if the rows break one. */
  void build(List<SortedIndex> indexes) {
    try {
      streamAllDocumentsWithPosition()
          .forEach(
              row ->
                  indexes.forEach(index -> index.add(row.getDocument(), row.getPosition(), this)));
    } catch (MongoServerError broken) {
      throw new IndexBuildFailedException(broken, this);
    }
    getIndexes().addAll(indexes);
  }

  /** Is called before each command on this collection, so that expiry needs no thread. */
  void removeExpiredRows() {
    Instant now = clock.instant();
    if (now.isBefore(lastWrite.plus(QUIET_BEFORE_EXPIRY))
        && now.isBefore(lastExpiry.plus(EXPIRY_PERIOD))) {
      return;
    }
    lastExpiry = now;
    indexes()
        .flatMap(index -> index.expiredAt(now).stream())
        .forEach(due -> deleteDocuments(due, 0));
  }

  /** Returns copies of the rows that a {@code find} asks for, each made when it is read. */
  Stream<Document> find(
      Document filter, Document sort, long skip, long limit, Document projection) {
    Stream<Document> found = matching(filter, sort, Document::clone).skip(skip);
    return (limit == 0 ? found : found.limit(limit))
        .map(row -> projection.isEmpty() ? row : project(row, projection));
  }

  private Document project(Document row, Document projection) {
    return matchDocumentsFromStream(new Document(), Stream.of(row), 0, 0, 0, null, projection)
        .iterator()
        .next();
  }

  /** An update replaces a row's top-level values and changes none, so a shallow copy is safe. */
  private Stream<Document> matching(Document filter, Document sort, UnaryOperator<Document> copy) {
    boolean natural = sort.containsKey("$natural");
    Comparator<Document> order = BsonOrder.of(sort);
    Optional<IndexScan> scan = natural ? Optional.empty() : IndexScan.best(indexes(), filter, sort);
    Stream<Document> found =
        scan.map(IndexScan::positions)
            .orElseGet(() -> rows.positions(isNaturalDescending(sort)))
            .map(this::getDocument)
            .filter(row -> row != null && matcher.matches(row, filter))
            .map(copy);
    return natural || sort.isEmpty() || scan.filter(IndexScan::isSorted).isPresent()
        ? found
        : found.sorted(order).toList().stream();
  }

  @Override
  protected QueryResult queryDocuments(
      Document filter,
      @Nullable Document sort,
      int skip,
      int limit,
      int batchSize,
      @Nullable Document projection) {
    Stream<Document> found =
        matching(filter, Objects.requireNonNullElseGet(sort, Document::new), row -> row);
    return matchDocumentsFromStream(
        new Document(), found, skip, limit, batchSize, null, projection);
  }

  @Override
  protected QueryResult matchDocuments(
      Document filter, Document sort, int skip, int limit, int batchSize, Document projection) {
    return queryDocuments(filter, sort, skip, limit, batchSize, projection);
  }

  void checkNotDropped() {
    if (dropped) {
      throw new MongoServerError(175, "QueryPlanKilled", "collection dropped");
    }
  }

  @Override
  protected @Nullable Document getDocument(Object position) {
    return rows.get(position);
  }

  @Override
  protected Object addDocumentInternal(Document row) {
    Object position =
        rows.positionFor(
            getIdField() == null ? UUID.randomUUID() : Missing.ofNullable(row.get(getIdField())));
    put(position, row);
    return position;
  }

  @Override
  protected void handleUpdate(Object position, Document before, Document after) {
    put(position, after);
  }

  private void put(Object position, Document row) {
    rows.put(position, row);
    lastWrite = clock.instant();
  }

  @Override
  protected void removeDocument(Object position) {
    rows.remove(position);
  }

  /** For the collections without an index, which describe the others. */
  @Override
  protected @Nullable Object findDocumentPosition(Document row) {
    return streamAllDocumentsWithPosition()
        .filter(stored -> stored.getDocument().equals(row))
        .map(DocumentWithPosition::getPosition)
        .findFirst()
        .orElse(null);
  }

  @Override
  protected Stream<DocumentWithPosition<Object>> streamAllDocumentsWithPosition() {
    return rows.positions(false)
        .map(position -> new DocumentWithPosition<>(rows.get(position), position));
  }

  @Override
  public int count() {
    return rows.size();
  }

  @Override
  public void drop() {
    dropped = true;
  }

  @Override
  protected boolean tracksDataSize() {
    return false;
  }

  @Override
  protected void updateDataSize(int change) {
    throw new UnsupportedOperationException("The size is added up when it is asked for");
  }

  @Override
  protected int getDataSize() {
    return (int)
        Math.min(Integer.MAX_VALUE, queryAllAsStream().mapToLong(RowLimits::bytesOf).sum());
  }
}
