package io.stardao.repair;

import static io.stardao.repair.SharedTable.field;
import static io.stardao.repair.SharedTable.repairOnce;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Unique;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.springframework.data.annotation.Version;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbTable;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;

/** Repairs rows that Spring Data and the Enhanced Client wrote, and lets each judge the result. */
class PeerTablesTest {
  record OldBill(String id, LocalDate issued, @Version Long version) {}

  @StoredLike(StoredLike.Mapper.SPRING_DATA)
  record Bill(String id, LocalDate issued, @Indexed LocalDate due, @Version Long version) {
    Bill {
      due = issued.plusDays(30);
    }
  }

  @Test
  void springDataFindsTheDerivedValueAndCanStillSaveWhatItHadLoaded() {
    try (MongoClient client = MongoClients.create(TestMongo.uri())) {
      MongoTemplate template = new MongoTemplate(client, TestMongo.database(client).getName());
      AbstractMongoDao<Bill, Bill, String, String> bills =
          new AbstractMongoDao<>(Bill.class, Bill.class, TestMongo.newCollection()) {};
      String name = bills.getCollectionName();
      OldBill old = template.save(new OldBill(null, LocalDate.parse("2030-01-01"), null), name);
      bills.initTable();

      assertThat(repairOnce(bills)).hasToString("1 needed a repair, 0 sound, 0 bad");

      Query due = Query.query(Criteria.where("due").is(LocalDate.parse("2030-01-31")));
      assertThat(template.find(due, OldBill.class, name)).containsExactly(old);
      assertThat(template.save(old, name).version()).isOne();
    }
  }

  @lombok.Data
  @DynamoDbBean
  @StoredLike(StoredLike.Mapper.ENHANCED_CLIENT)
  public static class Member {
    @lombok.Getter(onMethod_ = @DynamoDbPartitionKey)
    private String id;

    @Unique private String mail;
    @Indexed private String plan = "free";
  }

  @Test
  void theEnhancedClientsRowGetsItsDefaultAndItsClaim() {
    AbstractDynamoDao<Member, Member, String, String> members =
        new AbstractDynamoDao<>(
            Member.class, Member.class, TestDynamo.client(), TestDynamo.newTableName()) {};
    members.initTable();
    DynamoDbTable<Member> table =
        DynamoDbEnhancedClient.builder()
            .dynamoDbClient(TestDynamo.client())
            .build()
            .table(members.getTableName(), TableSchema.fromBean(Member.class));
    Member ann = new Member();
    ann.setId("a");
    ann.setMail("ann@x");
    ann.setPlan(null);
    table.putItem(ann);

    assertThat(repairOnce(members)).hasToString("1 needed a repair, 0 sound, 0 bad");

    assertThat(members.lookup(field(Member.class, "mail", String.class), "ann@x").load())
        .isEqualTo(table.getItem(ann))
        .isEqualTo(members.lookup(field(Member.class, "plan", String.class), "free").load());
  }
}
