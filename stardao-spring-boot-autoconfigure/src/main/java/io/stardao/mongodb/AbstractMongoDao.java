package io.stardao.mongodb;

import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexModel;
import io.stardao.dao.AbstractDao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.Results;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.StoreKind;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.write.Updates;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.InvalidModelException;
import java.util.List;
import java.util.Optional;
import org.bson.BsonValue;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * The base class of a DAO on a MongoDB collection. Write queries inside the subclass, with the
 * driver's {@code Filters} and {@code Sorts} and the protected helpers here. They name fields as
 * stored, and their values encode as the mapper stores them.
 *
 * @param <M> the model
 * @param <P> its partial
 * @param <K> its key
 * @param <I> the type of a user's id
 */
public abstract class AbstractMongoDao<M, P, K, I> extends AbstractDao<M, P, K, I> {
  private final MongoCollection<Document> collection;

  /**
   * Creates a DAO with the default context or, as a Spring bean, with the starter's.
   *
   * @throws InvalidModelException if either class cannot be stored
   */
  @SuppressWarnings("deprecation") // The constructor is deprecated for applications only.
  protected AbstractMongoDao(
      Class<M> modelClass, Class<P> partialClass, MongoCollection<Document> collection) {
    super(StoreKind.MONGODB, modelClass, partialClass, null);
    this.collection = collection;
  }

  /** Creates a DAO with its own context. */
  @SuppressWarnings("deprecation") // The constructor is deprecated for applications only.
  protected AbstractMongoDao(
      Class<M> modelClass,
      Class<P> partialClass,
      MongoCollection<Document> collection,
      DaoContext context) {
    super(StoreKind.MONGODB, modelClass, partialClass, context);
    this.collection = collection;
  }

  /**
   * Returns the collection, with codecs that encode values as the mapper does. It throws the
   * driver's own exceptions.
   */
  public MongoCollection<Document> getCollection() {
    return store().documents();
  }

  /** Returns the collection's name. */
  public String getCollectionName() {
    return collection.getNamespace().getCollectionName();
  }

  /**
   * Returns the indexes that {@link #initTable()} creates beside those of the model's annotations.
   * There are none unless this is overridden.
   */
  public List<IndexModel> getIndexes() {
    return List.of();
  }

  /** Returns the mapper between models and documents. */
  public DocumentMapper<M> getModelMapper() {
    return new DocumentMapper<>(
        getModelClass(), schema().model(), store().format(), getCollection().getCodecRegistry());
  }

  /** Returns the mapper between partials and documents, for projections. */
  public DocumentMapper<P> getPartialMapper() {
    return new DocumentMapper<>(
        getPartialClass(),
        schema().plan().partial(),
        store().format(),
        getCollection().getCodecRegistry());
  }

  /**
   * Returns a row that matches.
   *
   * @throws DataNotFoundException if none does
   */
  protected M loadByQuery(Bson filter) {
    return loadByQuery(filter, null);
  }

  /** As {@link #loadByQuery(Bson)}, for the first row in the order of {@code sort}. */
  protected M loadByQuery(Bson filter, @Nullable Bson sort) {
    return model(
        schema()
            .observe(
                "loadByQuery",
                () -> schema().found(queries().first(query(filter, sort, null)), null)));
  }

  /** Returns a row that matches, or an empty optional. */
  protected Optional<M> loadByQueryOpt(Bson filter) {
    return loadByQueryOpt(filter, null);
  }

  /** As {@link #loadByQueryOpt(Bson)}, for the first row in the order of {@code sort}. */
  protected Optional<M> loadByQueryOpt(Bson filter, @Nullable Bson sort) {
    return schema()
        .observe("loadByQueryOpt", () -> queries().first(query(filter, sort, null)))
        .map(this::model);
  }

  /** Returns every row that matches, in no set order. */
  protected List<M> findByQuery(Bson filter) {
    return findByQuery(filter, null);
  }

  /** Returns every row that matches, in the order of {@code sort} if that is not null. */
  protected List<M> findByQuery(Bson filter, @Nullable Bson sort) {
    return schema()
        .observe("findByQuery", () -> queries().all(query(filter, sort, null), this::model));
  }

  /** As {@link #findByQuery(Bson, Bson)}, reading only the fields of {@code projection}. */
  protected List<P> findByQuery(Bson filter, @Nullable Bson sort, Bson projection) {
    return schema()
        .observe(
            "findByQuery", () -> queries().all(query(filter, sort, projection), this::partial));
  }

  /**
   * Returns the rows that match, read lazily, in one pass and in constant memory. Each iterator
   * runs the query anew, and goes on where it was if the server loses its cursor. For that the id
   * breaks ties, as in {@link #findPage(Bson, Bson, String, int)}; end the index with it too.
   */
  protected Iterable<M> iterateByQuery(Bson filter, @Nullable Bson sort) {
    return schema()
        .iterable(
            "iterateByQuery",
            () -> store().streams().any(query(filter, sort, null)).map(this::model));
  }

  /** As {@link #iterateByQuery(Bson, Bson)}, reading only the fields of {@code projection}. */
  protected Iterable<P> iterateByQuery(Bson filter, @Nullable Bson sort, Bson projection) {
    return schema()
        .iterable(
            "iterateByQuery",
            () -> store().streams().any(query(filter, sort, projection)).map(this::partial));
  }

  /**
   * Returns true if a row matches, not counting the one with {@code excludeId} if that is not null.
   */
  protected boolean exists(Bson filter, @Nullable K excludeId) {
    return schema()
        .observe(
            "exists",
            () ->
                queries()
                    .exists(
                        query(filter, null, null),
                        excludeId == null ? null : mongo().reads().keyOf(excludeId)));
  }

  /**
   * Returns a page of the rows that match, each exactly once over all pages, also with ties, absent
   * sort values and writes in between. The id breaks ties, in the direction of the last sort field;
   * end the index with it too.
   *
   * @param sort ascending and descending fields that hold single values; null for the order of the
   *     id
   * @param cursor null for the first page, then {@link Results#getNext()} of the one before
   * @throws DataValidationException if the cursor is damaged or from another sort, or the limit is
   *     out of range
   */
  protected Results<M, String> findPage(
      Bson filter, @Nullable Bson sort, @Nullable String cursor, int limit) {
    return schema()
        .observe(
            "findPage",
            () ->
                queries()
                    .page(
                        query(filter, sort, null),
                        Owner.cursorScope(owner()),
                        Cursors.orNull(cursor),
                        schema().checkedLimit(limit)))
        .map(this::model);
  }

  /**
   * As {@link #findPage(Bson, Bson, String, int)}, reading only the fields of {@code projection},
   * the sort fields and the id.
   */
  protected Results<P, String> findPage(
      Bson filter, @Nullable Bson sort, Bson projection, @Nullable String cursor, int limit) {
    return schema()
        .observe(
            "findPage",
            () ->
                queries()
                    .page(
                        query(filter, sort, projection),
                        Owner.cursorScope(owner()),
                        Cursors.orNull(cursor),
                        schema().checkedLimit(limit)))
        .map(this::partial);
  }

  /**
   * Returns a page by offset; {@code next} is the offset of the following page. A late page is
   * slow, and writes in between shift the rows: prefer {@link #findPage(Bson, Bson, String, int)}.
   *
   * @throws DataValidationException if {@code skip} is negative or the limit is out of range
   */
  protected Results<M, Integer> findWithSkipLimitPagination(
      FindIterable<Document> find, int skip, int limit) {
    return schema()
        .observe(
            "findWithSkipLimitPagination",
            () -> classicPages("findWithSkipLimitPagination").bySkip(find, skip, limit))
        .map(getModelMapper()::toObject);
  }

  /**
   * Returns the first rows of {@code find}; {@code next} is the value of {@code field} in the first
   * row of the following page, for the caller's next {@code gte} or {@code lte}.
   *
   * @throws DataException if that value is absent or also in this page, since such paging would
   *     lose or repeat rows
   */
  protected <N> Results<M, N> findWithRangedPagination(
      FindIterable<Document> find, String field, Class<N> type, int limit) {
    return schema()
        .observe(
            "findWithRangedPagination",
            () -> classicPages("findWithRangedPagination").byRange(find, field, type, limit))
        .map(getModelMapper()::toObject);
  }

  /**
   * Applies a hand-written update, such as {@code Updates.inc}, with the stamps and the next
   * version added. It is not validated.
   *
   * @return the new row
   * @throws DataNotFoundException if there is no row
   * @throws DataValidationException if it writes the key or the version
   */
  protected M updateNative(K id, Bson update) {
    Engine.behind(this).requireNativeWrites();
    Updates<RawBsonDocument, BsonValue> updates = mongo().updates();
    return getModelClass()
        .cast(
            mongo()
                .reads()
                .written(
                    schema()
                        .observe(
                            "updateNative",
                            () ->
                                schema()
                                    .found(
                                        store()
                                            .updateNative(
                                                updates.requireKey(id),
                                                update,
                                                updates.stampsOnly(),
                                                owner()),
                                        id))));
  }

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  @Override
  protected Store<?, ?> openStore(Schema schema) {
    return new MongoStore(schema, collection, this::getIndexes);
  }

  @SuppressWarnings("unchecked") // openStore made it.
  private Engine<RawBsonDocument, BsonValue> mongo() {
    return (Engine<RawBsonDocument, BsonValue>) Engine.behind(this);
  }

  private MongoStore store() {
    return (MongoStore) Engine.behind(this).nativeStore();
  }

  private Schema schema() {
    return Engine.behind(this).schema();
  }

  private MongoQueries queries() {
    return store().queries();
  }

  private @Nullable Owner<BsonValue> owner() {
    return schema().tenancy().owner(store().format());
  }

  private Query query(Bson filter, @Nullable Bson sort, @Nullable Bson projection) {
    return new Query(filter, sort, projection).ownedBy(owner(), store().equality());
  }

  /** A {@code FindIterable} does not tell its filter, so the tenant cannot be added to it. */
  private ClassicPages classicPages(String operation) {
    schema().tenancy().requireUnscoped(operation);
    return new ClassicPages(schema(), store());
  }

  private M model(RawBsonDocument row) {
    return getModelClass().cast(mongo().reads().model(row));
  }

  private P partial(RawBsonDocument row) {
    return getPartialClass().cast(store().format().load(row, schema().plan().partial()));
  }
}
