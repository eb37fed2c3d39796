package io.stardao.dynamodb;

import io.stardao.dao.Results;
import io.stardao.dao.internal.Guard;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.Write;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.ReturnValue;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** A table as a {@link Store}. */
final class DynamoStore implements Store<Map<String, AttributeValue>, AttributeValue> {
  private final Schema schema;
  private final DynamoDbClient client;
  private final TableSpec spec;
  private final ItemFormat format;
  private final DynamoBatches batches;
  private final DynamoQueries queries;
  private final String idName;

  DynamoStore(Schema schema, DynamoDbClient client, TableSpec spec) {
    this.schema = schema;
    this.client = client;
    this.spec = spec;
    this.format = new ItemFormat(schema.keyNames(), new ItemLimits(schema, spec.indexes()));
    this.batches = new DynamoBatches(client, spec.name(), format);
    this.queries = new DynamoQueries(schema, client, spec, format, batches);
    this.idName = format.keyNames().get(0);
  }

  DynamoQueries queries() {
    return queries;
  }

  @Override
  public ItemFormat format() {
    return format;
  }

  @Override
  public Table table() {
    return new DynamoTable(schema, client, spec);
  }

  @Override
  public @Nullable Map<String, AttributeValue> find(
      List<AttributeValue> key, @Nullable Set<String> fields, boolean latest) {
    if (!canExist(key)) {
      return null;
    }
    GetItemRequest.Builder request =
        GetItemRequest.builder()
            .tableName(spec.name())
            .key(format.keyMap(key))
            .consistentRead(latest || schema.context().isConsistentReads());
    if (fields != null) {
      Expressions expressions = new Expressions();
      request
          .projectionExpression(expressions.projection(fields))
          .expressionAttributeNames(expressions.names());
    }
    GetItemResponse response = DynamoErrors.read(() -> client.getItem(request.build()));
    return response.item().isEmpty() ? null : response.item();
  }

  @Override
  public List<Map<String, AttributeValue>> findAll(List<List<AttributeValue>> keys) {
    return batches.get(
        keys.stream().filter(this::canExist).toList(), schema.context().isConsistentReads());
  }

  @Override
  public Results<Map<String, AttributeValue>, String> page(@Nullable String cursor, int limit) {
    return queries.page(queries.scan(request -> {}), cursor, limit);
  }

  @Override
  public Stream<Map<String, AttributeValue>> scan() {
    return queries.stream(queries.scan(request -> {}));
  }

  @Override
  public void insert(Map<String, AttributeValue> item) {
    try {
      client.putItem(
          PutItemRequest.builder()
              .tableName(spec.name())
              .item(item)
              .conditionExpression("attribute_not_exists(#_0)")
              .expressionAttributeNames(Map.of("#_0", idName))
              .build());
    } catch (ConditionalCheckFailedException taken) {
      // After a lost reply the SDK sends it again, and the item that is in the way is this one.
      if (!DynamoErrors.earlierAttemptMayHaveLanded(taken) || !hasLanded(item, taken)) {
        throw schema.duplicate(format.keyNames(), taken);
      }
    } catch (SdkException e) {
      DataException failure = DynamoErrors.translateRepeated(e);
      if (!(failure instanceof DataUnavailableException lost
          && lost.isOutcomeUnknown()
          && hasLanded(item, e))) {
        throw failure;
      }
    }
  }

  private boolean hasLanded(Map<String, AttributeValue> item, SdkException failure) {
    try {
      return item.equals(find(format.keyOf(item), null, true));
    } catch (DataUnavailableException stillAway) {
      throw new DataUnavailableException(true, failure);
    }
  }

  @Override
  public Map<Integer, DataException> insertAll(
      List<Map<String, AttributeValue>> items, boolean randomKeys) {
    // A batch write takes no conditions, so it is only for keys that nobody else can be using.
    // A random number has few enough bits to repeat in a large table, so those are looked up first.
    boolean free =
        randomKeys
            && (format.keyOf(items.get(0)).get(0).n() == null
                || batches.get(items.stream().map(format::keyOf).toList(), true).isEmpty());
    return free ? batches.put(items) : Parallel.failuresOf(items, this::insert);
  }

  @Override
  public void replace(Map<String, AttributeValue> item) {
    DynamoErrors.write(() -> client.putItem(request -> request.tableName(spec.name()).item(item)));
  }

  @Override
  public @Nullable Applied<Map<String, AttributeValue>> update(
      List<AttributeValue> key, Write<AttributeValue> write, Returning returning) {
    format.limits().check(write);
    Expressions expressions = new Expressions();
    UpdateItemRequest.Builder request =
        UpdateItemRequest.builder()
            .updateExpression(expressions.update(write, ""))
            .conditionExpression(expressions.condition(idName, write.guards()))
            .returnValues(
                switch (returning) {
                  case NOTHING -> ReturnValue.NONE;
                  case BEFORE -> ReturnValue.ALL_OLD;
                  case AFTER -> ReturnValue.ALL_NEW;
                })
            .overrideConfiguration(SendOnce.CONFIGURATION);
    return send(key, request, expressions).map(Applied::new).orElse(null);
  }

  Optional<Map<String, AttributeValue>> updateNative(
      List<AttributeValue> key,
      Consumer<UpdateItemRequest.Builder> customizer,
      Write<AttributeValue> stamps) {
    UpdateItemRequest own = UpdateItemRequest.builder().applyMutation(customizer).build();
    if (own.updateExpression() == null) {
      throw new IllegalArgumentException("updateNative needs an updateExpression");
    }
    Expressions expressions =
        new Expressions(own.expressionAttributeNames(), own.expressionAttributeValues());
    String exists = expressions.condition(idName, List.of());
    UpdateItemRequest.Builder request =
        own.toBuilder()
            .updateExpression(expressions.update(stamps, own.updateExpression()))
            .conditionExpression(
                own.conditionExpression() == null
                    ? exists
                    : exists + " AND " + grouped(own.conditionExpression()))
            .returnValues(ReturnValue.ALL_NEW)
            .overrideConfiguration(
                own.overrideConfiguration().map(SendOnce::addedTo).orElse(SendOnce.CONFIGURATION));
    Optional<Map<String, AttributeValue>> updated = send(key, request, expressions);
    if (updated.isEmpty()
        && own.conditionExpression() != null
        && find(key, Set.of(idName), true) != null) {
      throw new DataConflictException(
          "The "
              + schema.modelClass().getSimpleName()
              + " does not meet the condition of the update");
    }
    return updated;
  }

  /** The service refuses a redundant pair of parentheses, so one that is there already must do. */
  private static String grouped(String condition) {
    String text = condition.trim();
    int depth = 0;
    for (int i = 0; i < text.length() - 1; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return "(" + text + ")";
      }
    }
    return text;
  }

  private Optional<Map<String, AttributeValue>> send(
      List<AttributeValue> key, UpdateItemRequest.Builder request, Expressions expressions) {
    request
        .tableName(spec.name())
        .key(format.keyMap(key))
        .expressionAttributeNames(expressions.names())
        .expressionAttributeValues(expressions.values());
    return conditionally(key, () -> client.updateItem(request.build()).attributes());
  }

  @Override
  public void delete(List<AttributeValue> key) {
    if (canExist(key)) {
      DynamoErrors.write(
          () ->
              client.deleteItem(request -> request.tableName(spec.name()).key(format.keyMap(key))));
    }
  }

  @Override
  public boolean deleteIf(List<AttributeValue> key, List<Guard<AttributeValue>> guards) {
    Expressions expressions = new Expressions();
    DeleteItemRequest request =
        DeleteItemRequest.builder()
            .tableName(spec.name())
            .key(format.keyMap(key))
            .conditionExpression(expressions.condition(idName, guards))
            .expressionAttributeNames(expressions.names())
            .expressionAttributeValues(expressions.values())
            .overrideConfiguration(SendOnce.CONFIGURATION)
            .build();
    return conditionally(key, () -> client.deleteItem(request)).isPresent();
  }

  private <T> Optional<T> conditionally(List<AttributeValue> key, Supplier<T> write) {
    try {
      return canExist(key) ? Optional.of(write.get()) : Optional.empty();
    } catch (ConditionalCheckFailedException unmet) {
      return Optional.empty();
    } catch (SdkException e) {
      throw DynamoErrors.translateSentOnce(e);
    }
  }

  private boolean canExist(List<AttributeValue> key) {
    for (int i = 0; i < key.size(); i++) {
      if (!format.limits().canBeKey(format.keyNames().get(i), key.get(i))) {
        return false;
      }
    }
    return true;
  }
}
