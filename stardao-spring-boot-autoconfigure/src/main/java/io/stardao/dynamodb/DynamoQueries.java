package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Owner;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;

/** Completes hand-written queries and scans of one table, for one tenant if there is an owner. */
record DynamoQueries(RowTable table, IndexLayouts layouts, @Nullable Owner<AttributeValue> owner) {
  RowReader query(Consumer<QueryRequest.Builder> customizer) {
    return reader(ReadRequest.of(table.client(), complete(customizer)));
  }

  QueryRequest complete(Consumer<QueryRequest.Builder> customizer) {
    QueryRequest own =
        QueryRequest.builder().applyMutation(customizer).tableName(table.name()).build();
    return own.toBuilder()
        .consistentRead(consistency(own.consistentRead(), own.indexName()))
        .build();
  }

  RowReader scan(Consumer<ScanRequest.Builder> customizer) {
    ScanRequest own =
        ScanRequest.builder().applyMutation(customizer).tableName(table.name()).build();
    return reader(
        ReadRequest.of(
            table.client(),
            own.toBuilder()
                .consistentRead(consistency(own.consistentRead(), own.indexName()))
                .build()));
  }

  RowReader reader(ReadRequest request) {
    return new RowReader(table, layouts, request, owner, List.of());
  }

  /** A global index refuses consistent reads. */
  private boolean consistency(@Nullable Boolean asked, @Nullable String index) {
    return asked != null ? asked : index == null && table.schema().context().isConsistentReads();
  }

  boolean isUnique(
      String index, String field, Object value, @Nullable List<AttributeValue> exceptKey) {
    return byValue(index, field, value, 2).stream()
        .allMatch(item -> table.format().keyOf(item).equals(exceptKey));
  }

  List<Map<String, AttributeValue>> byValue(String index, String field, Object value, int limit) {
    Schema schema = table.schema();
    Property property = schema.propertyCalled(field);
    String name = property == null ? field : schema.model().nameOf(property);
    AttributeValue stored;
    try {
      stored =
          table
              .format()
              .encode(
                  property != null && property.valueClass().isInstance(value)
                      ? schema.model().codecOf(property)
                      : schema.plan().anyValue(),
                  value,
                  1);
    } catch (CodecException inNoRow) {
      return List.of();
    }
    if (!table.format().limits().canBeKey(name, stored)) {
      return List.of();
    }
    Expressions expressions = new Expressions();
    String condition = expressions.name(name) + "=" + expressions.value(stored);
    return query(
            request ->
                request
                    .indexName(index)
                    .keyConditionExpression(condition)
                    .expressionAttributeNames(expressions.names())
                    .expressionAttributeValues(expressions.values())
                    .limit(limit))
        .stream()
        .toList();
  }
}
