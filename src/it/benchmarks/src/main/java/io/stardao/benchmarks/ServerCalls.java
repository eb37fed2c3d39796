package io.stardao.benchmarks;

import com.mongodb.client.MongoClient;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Whole calls through a server: a DAO beside hand-written code on the same client. */
record ServerCalls(Dao<Customer, PartialCustomer, Object, String> dao, HandWritten driver) {
  static final List<String> NAMES = List.of("Stardao", "hand-written");
  static final List<String> BATCH_NAMES = List.of("createAll", "hand-written batch");

  private static final Long ID = Customer.SAMPLE.id();
  static final PartialCustomer WITHOUT_ID =
      PartialCustomer.of(Customer.SAMPLE).toBuilder().id(Optional.empty()).build();

  static ServerCalls mongo() {
    MongoClient client = Servers.mongoClient();
    AbstractMongoDao<Customer, PartialCustomer, Object, String> dao =
        Servers.dao(Customer.class, PartialCustomer.class, client);
    return new ServerCalls(dao, new HandWrittenMongo(Servers.driverOf(dao, client))).checked();
  }

  static ServerCalls dynamo() {
    AbstractDynamoDao<Customer, PartialCustomer, Object, String> dao =
        Servers.dao(Customer.class, PartialCustomer.class, Servers.dynamoClient());
    return new ServerCalls(dao, new HandWrittenDynamo(dao.getClient(), dao.getTableName(), null))
        .checked();
  }

  static void reset(Dao<Customer, PartialCustomer, Object, String> dao) {
    dao.dropAndInitTable();
    dao.create(PartialCustomer.of(Customer.SAMPLE));
  }

  private ServerCalls checked() {
    dao.dropAndInitTable();
    driver.create(ID, Customer.SAMPLE);
    Lineup.check(List.of(dao.load(ID), driver.load(ID)), List.of(Customer.SAMPLE, Customer.SAMPLE));
    driver.update(ID, Customer.SAMPLE.patched());
    Lineup.check(dao.load(ID), Customer.SAMPLE.patched());
    return this;
  }

  Lineup load() {
    return Lineup.of(List.of(() -> dao.load(ID), () -> driver.load(ID)));
  }

  Lineup create() {
    return Lineup.of(
        List.of(
            () -> dao.create(WITHOUT_ID),
            returning(
                () ->
                    driver.create(
                        ThreadLocalRandom.current().nextLong(1L << 53), Customer.SAMPLE))));
  }

  Lineup update() {
    PartialCustomer first = new Patches().update().getPartial();
    Supplier<PartialCustomer> changes = Lineup.inTurn(first, first.toBuilder().visits(1).build());
    Supplier<Customer> changed = Lineup.inTurn(Customer.SAMPLE.patched(), Customer.SAMPLE);
    List<Supplier<Object>> contenders =
        new ArrayList<>(
            List.of(
                returning(() -> dao.update(ID, dao.updateOf(changes.get()))),
                returning(() -> driver.update(ID, changed.get()))));
    if (driver instanceof HandWrittenDynamo dynamo) {
      HandWritten once = dynamo.sendingOnce();
      contenders.add(returning(() -> once.update(ID, changed.get())));
    }
    return Lineup.of(contenders);
  }

  Lineup createAll() {
    List<PartialCustomer> rows = Collections.nCopies(10_000, WITHOUT_ID);
    return new Lineup(
        List.of(
            () -> dao.createAll(rows),
            returning(() -> driver.createAll(rows.size(), Customer.SAMPLE))),
        () -> reset(dao));
  }

  private static Supplier<Object> returning(Runnable call) {
    return () -> {
      call.run();
      return call;
    };
  }
}
