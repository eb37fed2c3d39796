package io.stardao.demo.order;

import com.mongodb.client.MongoDatabase;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.UUID;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

public interface OrderDao extends Dao<Order, PartialOrder, UUID, String> {
  @Profile("!dynamodb")
  @Repository
  class MongoOrderDao extends AbstractMongoDao<Order, PartialOrder, UUID, String>
      implements OrderDao {
    MongoOrderDao(MongoDatabase db) {
      super(Order.class, PartialOrder.class, db.getCollection("order"));
    }
  }

  @Profile("dynamodb")
  @Repository
  class DynamoOrderDao extends AbstractDynamoDao<Order, PartialOrder, UUID, String>
      implements OrderDao {
    DynamoOrderDao(DynamoDbClient client) {
      super(Order.class, PartialOrder.class, client, "order");
    }
  }
}
