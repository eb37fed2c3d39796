package io.stardao.benchmarks;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.InsertManyOptions;
import com.mongodb.client.model.Updates;
import java.util.concurrent.ThreadLocalRandom;
import org.bson.conversions.Bson;

record HandWrittenMongo(MongoCollection<Customer> customers) implements HandWritten {
  @Override
  public Customer load(long id) {
    return customers.find(Filters.eq("_id", id)).first();
  }

  @Override
  public void create(long id, Customer c) {
    customers.insertOne(withId(id, c));
  }

  @Override
  public void createAll(int count, Customer c) {
    customers.insertMany(
        ThreadLocalRandom.current()
            .longs(count, 1, 1L << 53)
            .mapToObj(id -> withId(id, c))
            .toList(),
        new InsertManyOptions().ordered(false));
  }

  private static Customer withId(long id, Customer c) {
    return new Customer(
        id,
        c.name(),
        c.email(),
        c.phone(),
        c.website(),
        c.tier(),
        c.visits(),
        c.points(),
        c.active(),
        c.balance(),
        c.createdAt(),
        c.seenAt(),
        c.tags(),
        c.address());
  }

  @Override
  public void update(long id, Customer c) {
    Bson changes =
        Updates.combine(
            Updates.set("name", c.name()),
            Updates.set("email", c.email()),
            Updates.set("visits", c.visits()),
            Updates.set("active", c.active()),
            Updates.set("balance", c.balance()));
    Lineup.check(customers.updateOne(Filters.eq("_id", id), changes).getMatchedCount(), 1L);
  }
}
