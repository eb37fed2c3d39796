package io.stardao.dynamodb;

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
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Lazy;
import io.stardao.model.internal.OptionalForm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/**
 * The base class of a DAO on a DynamoDB table. Write queries inside the subclass, with the SDK's
 * request builders and the protected helpers here, which fill in the table's name. Expressions name
 * attributes as stored.
 *
 * @param <M> the model
 * @param <P> its partial
 * @param <K> its key: the id, or with a {@code @SortKey} a record of both key properties
 * @param <I> the type of a user's id
 */
public abstract class AbstractDynamoDao<M, P, K, I> extends AbstractDao<M, P, K, I> {
  private final DynamoDbClient client;
  private final String baseName;

  /**
   * Creates a DAO with the default context or, as a Spring bean, with the starter's.
   *
   * @param tableName the table's name, without the context's prefix and suffix
   * @throws InvalidModelException if either class cannot be stored
   */
  @SuppressWarnings("deprecation") // The constructor is deprecated for applications only.
  protected AbstractDynamoDao(
      Class<M> modelClass, Class<P> partialClass, DynamoDbClient client, String tableName) {
    super(StoreKind.DYNAMODB, modelClass, partialClass, null);
    this.client = client;
    this.baseName = tableName;
  }

  /** Creates a DAO with its own context. */
  @SuppressWarnings("deprecation") // The constructor is deprecated for applications only.
  protected AbstractDynamoDao(
      Class<M> modelClass,
      Class<P> partialClass,
      DynamoDbClient client,
      String tableName,
      DaoContext context) {
    super(StoreKind.DYNAMODB, modelClass, partialClass, context);
    this.client = client;
    this.baseName = tableName;
  }

  /** Returns the client. It throws the SDK's own exceptions. */
  public DynamoDbClient getClient() {
    return client;
  }

  /**
   * Returns the table's name, with the context's prefix and suffix. Each call of the DAO asks for
   * it, on the caller's thread, so an override can give each tenant a table.
   */
  public String getTableName() {
    return getContext().getTablePrefix() + baseName + getContext().getTableSuffix();
  }

  /**
   * Returns the table's key, derived from {@code @Id} and {@code @SortKey}. An override must name
   * the same attributes.
   */
  public List<KeySchemaElement> getKeySchema() {
    return KeyAttributes.schemaOf(schema());
  }

  /**
   * Returns the types of the table's and the global indexes' key attributes, derived from the
   * model. Override it for an attribute that the model lacks, or that a custom serializer stores as
   * a number.
   */
  public List<AttributeDefinition> getAttributeDefinitions() {
    return KeyAttributes.completed(
        schema(),
        List.of(),
        getKeySchema(),
        GlobalIndexes.of(schema(), getGlobalSecondaryIndexes()).all());
  }

  /**
   * Returns the global indexes that {@link #initTable()} creates beside those of {@code @Indexed}.
   * There are none unless this is overridden. One without a projection projects everything. One
   * that {@code @Indexed} names serves its look-ups.
   */
  public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
    return List.of();
  }

  /** Returns the mapper between models and items. */
  public ItemMapper<M> getModelMapper() {
    return new ItemMapper<>(getModelClass(), schema().model(), store().format());
  }

  /** Returns the mapper between partials and items, for projections. */
  public ItemMapper<P> getPartialMapper() {
    return new ItemMapper<>(getPartialClass(), schema().plan().partial(), store().format());
  }

  /** Returns every row in one list. For a large table use {@link #streamAll()}. */
  public List<M> scanAll() {
    return scan(request -> {});
  }

  /**
   * Returns a whole row whose {@code field} equals {@code value}, through a global index on that
   * field. An index lags behind writes.
   *
   * @param field a property name or, failing that, a stored name
   * @throws DataNotFoundException if there is none
   */
  protected M loadByIndex(String index, String field, Object value) {
    return model(
        schema()
            .observe(
                "loadByIndex",
                () ->
                    schema()
                        .found(
                            queries().byValue(index, field, value, 1).stream().findFirst(), null)));
  }

  /** Returns what {@link #loadByIndex} does, or an empty optional if there is no row. */
  protected Optional<M> loadByIndexOpt(String index, String field, Object value) {
    return schema()
        .observe(
            "loadByIndexOpt", () -> queries().byValue(index, field, value, 1).stream().findFirst())
        .map(this::model);
  }

  /**
   * Returns the whole rows that a query of {@code index} finds, over all its pages. A {@code limit}
   * in the request caps their number.
   */
  protected List<M> findByIndex(String index, Consumer<QueryRequest.Builder> request) {
    return models(
        schema()
            .observe(
                "findByIndex",
                () ->
                    queries().query(request.andThen(query -> query.indexName(index))).stream()
                        .toList()));
  }

  /**
   * Returns the whole rows that a scan finds, over all its pages. A {@code limit} in the request
   * caps their number.
   */
  protected List<M> scan(Consumer<ScanRequest.Builder> request) {
    return models(schema().observe("scan", () -> queries().scan(request).stream().toList()));
  }

  /**
   * Returns a page of a query, of the table or of the index that the request names. With a filter
   * expression the work is bounded, so a page may be short or empty and still have a next one.
   *
   * @param cursor null for the first page, then {@link Results#getNext()} of the one before
   * @throws DataValidationException if the cursor is damaged or from another query, or the limit is
   *     out of range
   */
  protected Results<M, String> queryPage(
      Consumer<QueryRequest.Builder> request, @Nullable String cursor, int limit) {
    return schema()
        .observe(
            "queryPage",
            () ->
                queries().query(request).page(Cursors.orNull(cursor), schema().checkedLimit(limit)))
        .map(this::model);
  }

  /** As {@link #queryPage}, for a scan. */
  protected Results<M, String> scanPage(
      Consumer<ScanRequest.Builder> request, @Nullable String cursor, int limit) {
    return schema()
        .observe(
            "scanPage",
            () ->
                queries().scan(request).page(Cursors.orNull(cursor), schema().checkedLimit(limit)))
        .map(this::model);
  }

  /**
   * Returns true if no row has {@code value} in {@code field}, not counting the one with {@code
   * excludeId}; an absent value is always unique. This is a check, not a constraint: the index
   * lags, and two writers can both pass it.
   */
  protected boolean checkUniqueField(
      String index, String field, @Nullable Object value, @Nullable K excludeId) {
    Object present = OptionalForm.unwrap(value);
    return schema()
        .observe(
            "checkUniqueField",
            () ->
                present == null
                    || queries()
                        .isUnique(
                            index,
                            field,
                            present,
                            excludeId == null ? null : dynamo().reads().keyOf(excludeId)));
  }

  /**
   * Applies a hand-written update expression, with the table, the key, the stamps and the next
   * version added. It is not validated, and it is never sent twice. Placeholders that start with
   * {@code #_} or {@code :_} are reserved.
   *
   * @return the new row
   * @throws DataNotFoundException if there is no row
   * @throws DataConflictException if the request's own condition does not hold
   * @throws IllegalArgumentException if it changes a {@code @Unique} property or the scope of one
   */
  protected M updateNative(K id, Consumer<UpdateItemRequest.Builder> request) {
    Engine.behind(this).requireNativeWrites();
    Updates<Map<String, AttributeValue>, AttributeValue> updates = dynamo().updates();
    return getModelClass()
        .cast(
            dynamo()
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
                                                request,
                                                updates.stampsOnly(),
                                                owner()),
                                        id))));
  }

  /**
   * Returns {@code value} as the mapper stores it, for an expression's values.
   *
   * @throws DataValidationException if DynamoDB cannot hold it
   */
  protected AttributeValue toStorageValue(@Nullable Object value) {
    Object present = OptionalForm.unwrap(value);
    try {
      return present == null
          ? AttributeValues.NULL
          : store().format().encode(schema().plan().anyValue(), present, 1);
    } catch (RuntimeException e) {
      throw CodecException.of(e).toRefusal("value", schema().names());
    }
  }

  /**
   * Returns the key attributes for {@code id}, for a request of your own.
   *
   * @throws DataNotFoundException if no row can have that key, such as an empty string
   */
  protected Map<String, AttributeValue> toPrimaryKey(K id) {
    return store().format().keyMap(dynamo().updates().requireKey(id));
  }

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  @Override
  protected Store<?, ?> openStore(Schema schema) {
    return new DynamoStore(
        schema,
        client,
        new TableSpec(
            this::getTableName,
            this::getKeySchema,
            this::getAttributeDefinitions,
            new Lazy<>(() -> GlobalIndexes.of(schema, getGlobalSecondaryIndexes()))));
  }

  @SuppressWarnings("unchecked") // openStore made it.
  private Engine<Map<String, AttributeValue>, AttributeValue> dynamo() {
    return (Engine<Map<String, AttributeValue>, AttributeValue>) Engine.behind(this);
  }

  private DynamoStore store() {
    return (DynamoStore) Engine.behind(this).nativeStore();
  }

  private Schema schema() {
    return Engine.behind(this).schema();
  }

  private DynamoQueries queries() {
    return store().queries(owner());
  }

  private @Nullable Owner<AttributeValue> owner() {
    return schema().tenancy().owner(store().format());
  }

  private M model(Map<String, AttributeValue> item) {
    return getModelClass().cast(dynamo().reads().model(item));
  }

  private List<M> models(List<Map<String, AttributeValue>> items) {
    return items.stream().map(this::model).toList();
  }
}
