package io.stardao.demo.product;

import com.mongodb.client.MongoDatabase;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

public interface ProductChangeDao
    extends Dao<ProductChange, PartialProductChange, ProductChange.Key, String> {
  @Profile("!dynamodb")
  @Repository
  class MongoProductChangeDao
      extends AbstractMongoDao<ProductChange, PartialProductChange, ProductChange.Key, String>
      implements ProductChangeDao {
    MongoProductChangeDao(MongoDatabase db) {
      super(ProductChange.class, PartialProductChange.class, db.getCollection("product_change"));
    }
  }

  @Profile("dynamodb")
  @Repository
  class DynamoProductChangeDao
      extends AbstractDynamoDao<ProductChange, PartialProductChange, ProductChange.Key, String>
      implements ProductChangeDao {
    DynamoProductChangeDao(DynamoDbClient client) {
      super(ProductChange.class, PartialProductChange.class, client, "product_change");
    }
  }
}
