package io.stardao.manual;

import io.stardao.dao.Results;
import io.stardao.dynamodb.AbstractDynamoDao;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;

class DynamoBookDao extends AbstractDynamoDao<Book, PartialBook, UUID, String> {
  DynamoBookDao(DynamoDbClient client, String table) {
    super(Book.class, PartialBook.class, client, table);
  }

  @Override
  public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
    return List.of(
        GlobalSecondaryIndex.builder()
            .indexName("byIsbn")
            .keySchema(key("isbn", KeyType.HASH))
            .build(),
        GlobalSecondaryIndex.builder()
            .indexName("byShelf")
            .keySchema(key("shelf", KeyType.HASH), key("title", KeyType.RANGE))
            .build());
  }

  Book loadByIsbn(String isbn) {
    return loadByIndex("byIsbn", "isbn", isbn);
  }

  Results<Book, String> onShelf(String shelf, String cursor, int limit) {
    return queryPage(
        query ->
            query
                .indexName("byShelf")
                .keyConditionExpression("shelf = :shelf")
                .expressionAttributeValues(Map.of(":shelf", toStorageValue(shelf))),
        cursor,
        limit);
  }

  Book addCopies(UUID id, int copies) {
    return updateNative(
        id,
        update ->
            update
                .updateExpression("ADD copies :more")
                .expressionAttributeValues(Map.of(":more", toStorageValue(copies))));
  }

  private static KeySchemaElement key(String attribute, KeyType type) {
    return KeySchemaElement.builder().attributeName(attribute).keyType(type).build();
  }
}
