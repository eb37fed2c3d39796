package com.example.products;

import io.stardao.dynamodb.AbstractDynamoDao;
import java.util.UUID;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

@Repository
public class ProductDao extends AbstractDynamoDao<Product, PartialProduct, UUID, String> {
  public ProductDao(DynamoDbClient client) {
    super(Product.class, PartialProduct.class, client, "product");
  }
}
