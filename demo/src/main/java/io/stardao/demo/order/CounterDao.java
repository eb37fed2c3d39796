package io.stardao.demo.order;

import com.mongodb.client.MongoDatabase;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

public interface CounterDao extends Dao<Counter, PartialCounter, String, String> {
  @Profile("!dynamodb")
  @Repository
  class MongoCounterDao extends AbstractMongoDao<Counter, PartialCounter, String, String>
      implements CounterDao {
    MongoCounterDao(MongoDatabase db) {
      super(Counter.class, PartialCounter.class, db.getCollection("counter"));
    }
  }

  @Profile("dynamodb")
  @Repository
  class DynamoCounterDao extends AbstractDynamoDao<Counter, PartialCounter, String, String>
      implements CounterDao {
    DynamoCounterDao(DynamoDbClient client) {
      super(Counter.class, PartialCounter.class, client, "counter");
    }
  }
}
