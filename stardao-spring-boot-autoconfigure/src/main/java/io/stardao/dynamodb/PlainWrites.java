package io.stardao.dynamodb;

import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.DeleteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.PutItemRequest;
import software.amazon.awssdk.services.dynamodb.model.ReturnValue;
import software.amazon.awssdk.services.dynamodb.model.ReturnValuesOnConditionCheckFailure;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** Writes that concern one item, each in one request. */
record PlainWrites(RowTable table) implements RowWrites {
  @Override
  public void insert(Map<String, AttributeValue> item) {
    Attempts attempts = new Attempts();
    try {
      attempts.write(
          true,
          once ->
              table
                  .client()
                  .putItem(
                      PutItemRequest.builder()
                          .tableName(table.name())
                          .item(item)
                          .conditionExpression("attribute_not_exists(#_0)")
                          .expressionAttributeNames(Map.of("#_0", table.idName()))
                          .overrideConfiguration(once)
                          .build()));
    } catch (ConditionalCheckFailedException taken) {
      if (!attempts.isInDoubt()) {
        throw table.schema().duplicate(table.format().keyNames(), taken);
      }
      // Even a row that differs may be this one, changed since an attempt whose reply was lost.
      requireLanded(item, new DataUnavailableException(true, taken));
    } catch (DataUnavailableException failure) {
      if (!failure.isOutcomeUnknown()) {
        throw failure;
      }
      requireLanded(item, failure);
    }
  }

  private void requireLanded(Map<String, AttributeValue> item, DataUnavailableException unknown) {
    try {
      if (item.equals(table.latest(table.format().keyOf(item)))) {
        return;
      }
    } catch (DataException unreadable) {
      unknown.addSuppressed(unreadable);
    }
    throw unknown;
  }

  @Override
  public Map<Integer, DataException> insertAll(
      List<Map<String, AttributeValue>> items, boolean randomKeys) {
    // A batch write takes no conditions, so it is only for keys that nobody else can be using.
    // A random number has few enough bits to repeat in a large table, so those are looked up first.
    boolean free =
        randomKeys
            && (table.format().keyOf(items.get(0)).get(0).n() == null
                || table
                    .findAll(items.stream().map(table.format()::keyOf).toList(), true)
                    .isEmpty());
    return free ? new BatchWrites(table).put(items) : Parallel.failuresOf(items, this::insert);
  }

  @Override
  public void replace(Map<String, AttributeValue> item, RowCondition condition) {
    PutItemRequest.Builder request = PutItemRequest.builder().tableName(table.name()).item(item);
    if (!condition.isEmpty()) {
      Expressions expressions = new Expressions();
      request
          .conditionExpression(
              TransactionActions.absent(table.idName()).apply(expressions)
                  + " OR "
                  + condition.on(table).apply(expressions))
          .expressionAttributeNames(expressions.names())
          .expressionAttributeValues(expressions.values());
    }
    try {
      new Attempts()
          .write(true, once -> table.client().putItem(request.overrideConfiguration(once).build()));
    } catch (ConditionalCheckFailedException unmet) {
      throw table.schema().duplicate(table.format().keyNames(), unmet);
    }
  }

  @Override
  public Outcome<Map<String, AttributeValue>> update(
      List<AttributeValue> key, Write<AttributeValue> write, Store.Returning returning) {
    return update(key, write, RowCondition.of(write.guards()), returning, new Attempts());
  }

  /** {@code condition} holds the write's guards. */
  Outcome<Map<String, AttributeValue>> update(
      List<AttributeValue> key,
      Write<AttributeValue> write,
      RowCondition condition,
      Store.Returning returning,
      Attempts attempts) {
    Expressions expressions = new Expressions();
    UpdateItemRequest.Builder request =
        UpdateItemRequest.builder()
            .tableName(table.name())
            .key(table.format().keyMap(key))
            .updateExpression(expressions.update(write, ""))
            .conditionExpression(condition.on(table).apply(expressions))
            .expressionAttributeNames(expressions.names())
            .expressionAttributeValues(expressions.values())
            .returnValuesOnConditionCheckFailure(explanation(!condition.isEmpty()))
            .returnValues(
                switch (returning) {
                  case NOTHING -> ReturnValue.NONE;
                  case BEFORE -> ReturnValue.ALL_OLD;
                  case AFTER -> ReturnValue.ALL_NEW;
                });
    return conditionally(
        key,
        condition,
        attempts,
        once ->
            table.client().updateItem(request.overrideConfiguration(once).build()).attributes());
  }

  /** Asks for the item that fails a condition, which costs no capacity, unless only none can. */
  static @Nullable ReturnValuesOnConditionCheckFailure explanation(boolean wanted) {
    return wanted ? ReturnValuesOnConditionCheckFailure.ALL_OLD : null;
  }

  @Override
  public void delete(List<AttributeValue> key) {
    if (table.canExist(key)) {
      new Attempts()
          .write(
              true,
              once -> table.client().deleteItem(deleting(key).overrideConfiguration(once).build()));
    }
  }

  @Override
  public Outcome<Map<String, AttributeValue>> deleteIf(
      List<AttributeValue> key, RowCondition condition) {
    return delete(key, condition, ReturnValue.NONE);
  }

  @Override
  public @Nullable Map<String, AttributeValue> deleteReturning(
      List<AttributeValue> key, RowCondition condition) {
    Outcome<Map<String, AttributeValue>> outcome = delete(key, condition, ReturnValue.ALL_OLD);
    return outcome.isApplied() ? outcome.row() : null;
  }

  private Outcome<Map<String, AttributeValue>> delete(
      List<AttributeValue> key, RowCondition condition, ReturnValue returning) {
    Expressions expressions = new Expressions();
    DeleteItemRequest.Builder request =
        deleting(key)
            .conditionExpression(condition.on(table).apply(expressions))
            .expressionAttributeNames(expressions.names())
            .expressionAttributeValues(expressions.values())
            .returnValuesOnConditionCheckFailure(explanation(!condition.isEmpty()))
            .returnValues(returning);
    return conditionally(
        key,
        condition,
        new Attempts(),
        once ->
            table.client().deleteItem(request.overrideConfiguration(once).build()).attributes());
  }

  private DeleteItemRequest.Builder deleting(List<AttributeValue> key) {
    return DeleteItemRequest.builder().tableName(table.name()).key(table.format().keyMap(key));
  }

  /** Sends a request that gives the attributes of its reply. */
  Outcome<Map<String, AttributeValue>> conditionally(
      List<AttributeValue> key,
      RowCondition condition,
      Attempts attempts,
      Attempts.Request<Map<String, AttributeValue>> request) {
    try {
      return table.canExist(key)
          ? Outcome.applied(attempts.write(condition.holdsOnce(), request))
          : Outcome.refused(null);
    } catch (ConditionalCheckFailedException unmet) {
      if (attempts.isInDoubt()) {
        // What changed the row may be an attempt of this very write.
        throw new DataUnavailableException(true, unmet);
      }
      if (unmet.item().isEmpty()) {
        return table.explainsRefusals().get() ? Outcome.refused(null) : Outcome.unexplained();
      }
      table.explainsRefusals().set(true);
      return Outcome.refused(unmet.item());
    }
  }
}
