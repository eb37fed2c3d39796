package io.stardao.demo.ticket;

import com.mongodb.client.MongoDatabase;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.UUID;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

public interface TicketDao extends Dao<Ticket, PartialTicket, UUID, String> {
  @Profile("!dynamodb")
  @Repository
  class MongoTicketDao extends AbstractMongoDao<Ticket, PartialTicket, UUID, String>
      implements TicketDao {
    MongoTicketDao(MongoDatabase db) {
      super(Ticket.class, PartialTicket.class, db.getCollection("ticket"));
    }
  }

  @Profile("dynamodb")
  @Repository
  class DynamoTicketDao extends AbstractDynamoDao<Ticket, PartialTicket, UUID, String>
      implements TicketDao {
    DynamoTicketDao(DynamoDbClient client) {
      super(Ticket.class, PartialTicket.class, client, "ticket");
    }
  }
}
