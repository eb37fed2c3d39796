package io.stardao.demo.product;

import io.stardao.dao.Results;
import io.stardao.dynamodb.AbstractDynamoDao;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeyType;

@Profile("dynamodb")
@Repository
class DynamoProductDao extends AbstractDynamoDao<Product, PartialProduct, UUID, String>
    implements ProductDao {
  DynamoProductDao(DynamoDbClient client) {
    super(Product.class, PartialProduct.class, client, "product");
  }

  // docs:start query
  @Override
  @SuppressWarnings("unchecked") // The SDK takes generic varargs.
  public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
    return List.of(
        GlobalSecondaryIndex.builder()
            .indexName("by-category")
            .keySchema(
                key -> key.attributeName("category").keyType(KeyType.HASH),
                key -> key.attributeName("price").keyType(KeyType.RANGE))
            .build());
  }

  @Override
  public Results<Product, String> findByCategory(
      String category, @Nullable String cursor, int limit) {
    return queryPage(
        query ->
            query
                .indexName("by-category")
                .keyConditionExpression("category = :category")
                .expressionAttributeValues(Map.of(":category", toStorageValue(category))),
        cursor,
        limit);
  }

  // docs:end query

  @Override
  public Results<Product, String> findLowStock(int threshold, @Nullable String cursor, int limit) {
    return scanPage(
        scan ->
            scan.filterExpression("stockQuantity <= :threshold")
                .expressionAttributeValues(Map.of(":threshold", toStorageValue(threshold))),
        cursor,
        limit);
  }

  @Override
  public Results<Product, String> findByPrice(
      BigDecimal min, BigDecimal max, @Nullable String cursor, int limit) {
    return scanPage(
        scan ->
            scan.filterExpression("price BETWEEN :min AND :max")
                .expressionAttributeValues(
                    Map.of(":min", toStorageValue(min), ":max", toStorageValue(max))),
        cursor,
        limit);
  }
}
