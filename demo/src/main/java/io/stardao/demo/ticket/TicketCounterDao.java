package io.stardao.demo.ticket;

import com.mongodb.client.MongoDatabase;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

public interface TicketCounterDao extends Dao<TicketCounter, PartialTicketCounter, String, String> {
  @Profile("!dynamodb")
  @Repository
  class MongoTicketCounterDao
      extends AbstractMongoDao<TicketCounter, PartialTicketCounter, String, String>
      implements TicketCounterDao {
    MongoTicketCounterDao(MongoDatabase db) {
      super(TicketCounter.class, PartialTicketCounter.class, db.getCollection("ticket_counter"));
    }
  }

  @Profile("dynamodb")
  @Repository
  class DynamoTicketCounterDao
      extends AbstractDynamoDao<TicketCounter, PartialTicketCounter, String, String>
      implements TicketCounterDao {
    DynamoTicketCounterDao(DynamoDbClient client) {
      super(TicketCounter.class, PartialTicketCounter.class, client, "ticket_counter");
    }
  }
}
