package io.stardao.dynamodb;

import io.stardao.dao.internal.store.Write;
import java.util.Map;
import java.util.function.Function;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;

/** Builds the conditional actions of a transaction on one table. */
record TransactionActions(String table) {
  static Function<Expressions, String> absent(String attribute) {
    return expressions -> "attribute_not_exists(" + expressions.name(attribute) + ")";
  }

  TransactWriteItem put(Map<String, AttributeValue> item, Function<Expressions, String> condition) {
    Expressions expressions = new Expressions();
    return TransactWriteItem.builder()
        .put(
            put ->
                put.tableName(table)
                    .item(item)
                    .conditionExpression(condition.apply(expressions))
                    .expressionAttributeNames(expressions.names())
                    .expressionAttributeValues(expressions.values()))
        .build();
  }

  TransactWriteItem update(
      Map<String, AttributeValue> key,
      Write<AttributeValue> write,
      Function<Expressions, String> condition) {
    Expressions expressions = new Expressions();
    return TransactWriteItem.builder()
        .update(
            update ->
                update
                    .tableName(table)
                    .key(key)
                    .updateExpression(expressions.update(write, ""))
                    .conditionExpression(condition.apply(expressions))
                    .expressionAttributeNames(expressions.names())
                    .expressionAttributeValues(expressions.values()))
        .build();
  }

  TransactWriteItem delete(
      Map<String, AttributeValue> key, Function<Expressions, String> condition) {
    Expressions expressions = new Expressions();
    return TransactWriteItem.builder()
        .delete(
            delete ->
                delete
                    .tableName(table)
                    .key(key)
                    .conditionExpression(condition.apply(expressions))
                    .expressionAttributeNames(expressions.names())
                    .expressionAttributeValues(expressions.values()))
        .build();
  }

  TransactWriteItem check(
      Map<String, AttributeValue> key, Function<Expressions, String> condition) {
    Expressions expressions = new Expressions();
    return TransactWriteItem.builder()
        .conditionCheck(
            check ->
                check
                    .tableName(table)
                    .key(key)
                    .conditionExpression(condition.apply(expressions))
                    .expressionAttributeNames(expressions.names())
                    .expressionAttributeValues(expressions.values()))
        .build();
  }
}
