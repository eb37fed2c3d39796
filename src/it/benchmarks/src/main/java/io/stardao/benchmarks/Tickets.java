package io.stardao.benchmarks;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Sorts;
import com.mongodb.client.model.Updates;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.jackson.StardaoModule;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.tenant.TenantId;
import io.stardao.tenant.Tenants;
import io.stardao.update.Update;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.bson.codecs.pojo.annotations.BsonId;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;

/** Look-ups, tenants and bulk updates on MongoDB, on a table with an index. */
public final class Tickets {
  static final List<String> TENANT_NAMES = List.of("with @TenantId", "without");
  static final List<String> GROWTH_NAMES = List.of("200,000 rows", "20,000 rows");

  private static final int ROWS = 10_000;
  private static final int PAGE = 20;
  private static final String OPEN = "open";

  @AutoPartial
  public record Ticket(
      @BsonId Long id,
      String tenant,
      @Indexed(sortBy = "createdAt") String status,
      @Updatable @Size(max = 200) String title,
      @Updatable String agent,
      List<String> tags,
      Instant createdAt) {}

  @AutoPartial
  public record Scoped(
      Long id,
      @TenantId String tenant,
      @Indexed(within = "tenant", sortBy = "createdAt") String status,
      @Updatable @Size(max = 200) String title,
      @Updatable String agent,
      List<String> tags,
      Instant createdAt) {}

  static final PartialTicket SAMPLE =
      PartialTicket.builder()
          .tenant("acme")
          .status(OPEN)
          .title("The printer on the second floor is out of toner")
          .agent("ann")
          .tags(List.of("printer", "office"))
          .createdAt(Instant.EPOCH)
          .build();

  private final MongoClient client = Servers.mongoClient();
  private final JsonMapper mapper = JsonMapper.builder().addModule(new StardaoModule()).build();

  Lineup page() {
    AbstractMongoDao<Ticket, PartialTicket, Object, String> dao = plain(ROWS);
    MongoCollection<Ticket> driver = Servers.driverOf(dao, client);
    // One row more tells whether there is a next page.
    Supplier<Object> handWritten =
        () ->
            driver
                .find(Filters.eq("status", OPEN))
                .sort(Sorts.ascending("createdAt", "_id"))
                .limit(PAGE + 1)
                .into(new ArrayList<>())
                .subList(0, PAGE);
    Lineup.check(pageOf(dao).get(), handWritten.get());
    return Lineup.of(List.of(pageOf(dao), handWritten));
  }

  Lineup updateAll() {
    AbstractMongoDao<Ticket, PartialTicket, Object, String> dao = plain(ROWS);
    MongoCollection<Ticket> driver = Servers.driverOf(dao, client);
    Supplier<String> agent = Lineup.inTurn("bob", "eve");
    Lineup lineup =
        Lineup.of(
            List.of(
                () ->
                    dao.updateAll(
                        dao.lookup(PartialTicket.STATUS, OPEN),
                        Update.set(PartialTicket.AGENT, agent.get())),
                () ->
                    driver
                        .updateMany(Filters.eq("status", OPEN), Updates.set("agent", agent.get()))
                        .getModifiedCount()));
    lineup.contenders().forEach(each -> Lineup.check(each.get(), (long) ROWS));
    return lineup;
  }

  Lineup tenantsPage() {
    Dao<Scoped, PartialScoped, Object, String> scoped = scoped();
    return Lineup.of(
        List.of(
            () -> scoped.lookup(PartialScoped.STATUS, OPEN).page(null, PAGE).getData(),
            pageOf(plain(ROWS))));
  }

  Lineup tenantsPatch() {
    return Lineup.of(List.of(patchOf(scoped()), patchOf(plain(ROWS))));
  }

  /** A load, a PATCH and a page, in a table and in one of a tenth of its size. */
  Lineup growth() {
    return Lineup.of(List.of(threeCalls(plain(Scale.LARGE)), threeCalls(plain(Scale.SMALL))));
  }

  private Supplier<Object> threeCalls(Dao<Ticket, PartialTicket, Object, String> dao) {
    Object id = anIdOf(dao);
    Supplier<Object> patch = patchOf(dao);
    Supplier<Object> page = pageOf(dao);
    return () -> List.of(dao.load(id), patch.get(), page.get());
  }

  private static Supplier<Object> pageOf(Dao<Ticket, PartialTicket, Object, String> dao) {
    return () -> dao.lookup(PartialTicket.STATUS, OPEN).page(null, PAGE).getData();
  }

  private <P> Supplier<Object> patchOf(Dao<?, P, Object, String> dao) {
    Object id = anIdOf(dao);
    JavaType type =
        mapper.getTypeFactory().constructParametricType(Update.class, dao.getPartialClass());
    Supplier<String> body =
        Lineup.inTurn(
            "{\"title\":\"No toner\",\"agent\":\"bob\"}",
            "{\"title\":\"No paper\",\"agent\":\"cy\"}");
    return () -> dao.updateAndLoad(id, mapper.<Update<P>>readValue(body.get(), type));
  }

  private Object anIdOf(Dao<?, ?, Object, String> dao) {
    return mapper.valueToTree(dao.list(null, 1).getData().get(0)).get("id").asLong();
  }

  private AbstractMongoDao<Ticket, PartialTicket, Object, String> plain(int rows) {
    AbstractMongoDao<Ticket, PartialTicket, Object, String> dao =
        Servers.dao(Ticket.class, PartialTicket.class, client, "ticket" + rows);
    Scale.fill(dao, SAMPLE, rows);
    return dao;
  }

  private Dao<Scoped, PartialScoped, Object, String> scoped() {
    Dao<Scoped, PartialScoped, Object, String> dao =
        Servers.dao(Scoped.class, PartialScoped.class, client, "scoped");
    Tenants.runAcross(
        () -> Scale.fill(dao, mapper.convertValue(SAMPLE, PartialScoped.class), ROWS));
    return dao;
  }
}
