package io.stardao.benchmarks;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Sorts;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.springframework.data.domain.Sort;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.data.mongodb.core.query.Query;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbTable;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** A page of 1,000 rows, or a whole table, where mapping counts for the most. */
final class Pages {
  static final List<String> MONGO_NAMES = List.of("Stardao", "Spring Data", "RecordCodec");
  static final List<String> STREAM_NAMES =
      List.of(
          "Stardao",
          "Spring Data, by id",
          "RecordCodec, by id",
          "Spring Data, in any order",
          "RecordCodec, in any order");
  static final List<String> DYNAMO_NAMES =
      List.of("Stardao", "Enhanced, bean", "Enhanced, static, Instants as numbers", "no mapping");

  private static final int ROWS = 1000;

  private Pages() {}

  static Lineup mongo() {
    MongoClient client = Servers.mongoClient();
    AbstractMongoDao<Customer, PartialCustomer, Object, String> dao =
        Servers.dao(Customer.class, PartialCustomer.class, client);
    fill(dao);
    MongoTemplate template = MongoMappings.template(client);
    MongoCollection<Customer> driver = Servers.driverOf(dao, client);
    return checked(
        List.of(
            () -> dao.list(null, ROWS).getData(),
            () -> template.find(new Query().with(Sort.by("id")).limit(ROWS), Customer.class),
            () -> driver.find().sort(Sorts.ascending("_id")).limit(ROWS).into(new ArrayList<>())));
  }

  /** Reads a whole table of 200,000 rows. */
  static Lineup mongoStream() {
    MongoClient client = Servers.mongoClient();
    AbstractMongoDao<Customer, PartialCustomer, Object, String> dao =
        Servers.dao(Customer.class, PartialCustomer.class, client);
    Scale.fill(dao, ServerCalls.WITHOUT_ID, Scale.LARGE);
    MongoTemplate template = MongoMappings.template(client);
    MongoCollection<Customer> driver = Servers.driverOf(dao, client);
    return Lineup.of(
        List.of(
            counting(dao::streamAll),
            counting(() -> template.stream(new Query().with(Sort.by("id")), Customer.class)),
            counting(
                () ->
                    StreamSupport.stream(
                        driver.find().sort(Sorts.ascending("_id")).spliterator(), false)),
            counting(() -> template.stream(new Query(), Customer.class)),
            counting(() -> StreamSupport.stream(driver.find().spliterator(), false))));
  }

  private static Supplier<Object> counting(Supplier<Stream<Customer>> table) {
    return () -> {
      try (Stream<Customer> rows = table.get()) {
        long active = rows.filter(Customer::active).count();
        Lineup.check(active, (long) Scale.LARGE);
        return active;
      }
    };
  }

  static Lineup dynamo() {
    DynamoDbClient client = Servers.dynamoClient();
    AbstractDynamoDao<Customer, PartialCustomer, Object, String> dao =
        Servers.dao(Customer.class, PartialCustomer.class, client);
    fill(dao);
    // The bean schema keeps an Instant as text, so it has the same rows in a table of its own.
    TableSchema<CustomerBean> beans = TableSchema.fromBean(CustomerBean.class);
    String beanTable = "beans";
    new AbstractDynamoDao<Customer, PartialCustomer, Object, String>(
        Customer.class, PartialCustomer.class, client, beanTable) {}.dropAndInitTable();
    CustomerBean bean = Customer.SAMPLE.as(CustomerBean.class);
    for (Customer row : dao.iterateAll()) {
      bean.setId(row.id());
      client.putItem(put -> put.tableName(beanTable).item(beans.itemToMap(bean, true)));
    }
    DynamoDbEnhancedClient enhanced =
        DynamoDbEnhancedClient.builder().dynamoDbClient(client).build();
    return checked(
        List.of(
            () -> dao.list(null, ROWS).getData(),
            firstPage(enhanced.table(beanTable, beans)),
            firstPage(
                enhanced.table(
                    dao.getTableName(),
                    EnhancedSchemas.customer(EnhancedSchemas.INSTANT_AS_NUMBER))),
            () -> client.scan(scan -> scan.tableName(dao.getTableName()).limit(ROWS)).items()));
  }

  private static Supplier<Object> firstPage(DynamoDbTable<CustomerBean> table) {
    return () -> table.scan(scan -> scan.limit(ROWS)).iterator().next().items();
  }

  private static void fill(Dao<Customer, PartialCustomer, Object, String> dao) {
    dao.dropAndInitTable();
    dao.createAll(Collections.nCopies(ROWS + 100, ServerCalls.WITHOUT_ID));
  }

  private static Lineup checked(List<Supplier<Object>> contenders) {
    contenders.forEach(each -> Lineup.check(((List<?>) each.get()).size(), ROWS));
    return Lineup.warm(contenders);
  }
}
