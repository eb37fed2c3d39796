package io.stardao.dao;

import static io.stardao.update.Update.increment;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.exception.DataException;
import io.stardao.exception.StaleVersionException;
import io.stardao.jackson.JsonHelper;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import io.stardao.transaction.Transactions;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import jakarta.validation.constraints.PositiveOrZero;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Holds the manual's table of requests to what goes over the wire. */
class RequestTableTest {
  @AutoPartial
  record Shelf(
      @Id String id,
      @Updatable @Unique Optional<String> code,
      Optional<Set<String>> tags,
      Optional<@PositiveOrZero Integer> count,
      @Version long version) {}

  @AutoPartial
  record Crate(
      @Id String id,
      @Indexed String place,
      @Updatable Optional<Map<String, String>> labels,
      Optional<Set<String>> tags,
      Optional<@PositiveOrZero Integer> count,
      @Version long version) {}

  private static final ProxiedMongo MONGO = ProxiedMongo.shared("");
  private static final ProxiedDynamo DYNAMO = new ProxiedDynamo();
  private static final ExpectedVersion STALE = ExpectedVersion.of(9);

  @AfterAll
  static void close() {
    MONGO.close();
    DYNAMO.close();
  }

  /** Three tables, each with the row "a". */
  private record Scene(
      Dao<Crate, PartialCrate, String, String> plain,
      Dao<Shelf, PartialShelf, String, String> unique,
      Dao<RuledModels.Window, PartialWindow, String, String> ruled) {
    static Scene on(Backend backend) {
      Scene scene =
          new Scene(
              dao(backend, Crate.class, PartialCrate.class),
              dao(backend, Shelf.class, PartialShelf.class),
              dao(backend, RuledModels.Window.class, PartialWindow.class));
      scene.plain.create(crate().id("a").tags(Set.of("t")).build());
      scene.unique.create(PartialShelf.builder().id("a").code("c").build());
      scene.ruled.create(PartialWindow.builder().id("a").a(1).b(1).build());
      // Shows the DAO that this server explains its refusals.
      refused(() -> scene.plain.delete("a", STALE));
      return scene;
    }

    private static <M, P> Dao<M, P, String, String> dao(
        Backend backend, Class<M> model, Class<P> partial) {
      Dao<M, P, String, String> dao =
          backend == Backend.MONGODB
              ? new AbstractMongoDao<>(model, partial, MONGO.newCollection()) {}
              : new AbstractDynamoDao<>(
                  model, partial, DYNAMO.client(), TestDynamo.newTableName()) {};
      dao.initTable();
      return dao;
    }
  }

  private static PartialCrate.Builder crate() {
    return PartialCrate.builder().place("p");
  }

  private static void refused(ThrowingCallable call) {
    assertThatThrownBy(call).isInstanceOf(DataException.class);
  }

  private static final Update<PartialCrate> ONE_MORE = increment(PartialCrate.COUNT, 1);
  private static final Update<PartialShelf> RENAME = Update.set(PartialShelf.CODE, "d");

  private static Map.Entry<String, Consumer<Scene>> row(String start, Consumer<Scene> call) {
    return Map.entry(start, call);
  }

  /** Each call, under the start of its row of the table. */
  private static final List<Map.Entry<String, Consumer<Scene>>> CALLS =
      List.of(
          row("`load`", s -> s.plain.load("a")),
          row("`load`", s -> s.plain.load("a", List.of("place"))),
          row("`load`", s -> s.plain.loadOpt("none")),
          row("`loadAll`", s -> s.plain.loadAll(List.of("a", "b", "c"))),
          row("`list`", s -> s.plain.list(null, 10)),
          row("`list`", s -> assertThat(s.plain.streamAll().toList()).hasSize(1)),
          row("`lookup`: a page", s -> s.plain.lookup(PartialCrate.PLACE, "p").page(null, 10)),
          row("`lookup`: a page", s -> s.plain.lookup(PartialCrate.PLACE, "p").load()),
          row("`lookup`: a page", s -> s.plain.lookup(PartialCrate.PLACE, "p").count()),
          row("`lookup`: `deleteAll`", s -> s.plain.lookup(PartialCrate.PLACE, "p").deleteAll()),
          row("`create`", s -> s.plain.create(crate().build())),
          row("`create`", s -> refused(() -> s.plain.create(crate().id("a").build()))),
          row(
              "`createAll` of 3 rows, ids generated",
              s -> s.plain.createAll(Collections.nCopies(3, crate().build()))),
          row(
              "`createAll` of 3 rows, ids given",
              s ->
                  s.plain.createAll(
                      Stream.of("x", "y", "z").map(id -> crate().id(id).build()).toList())),
          row("an update, ", s -> s.plain.update("a", ONE_MORE)),
          row("an update, ", s -> s.plain.updateAndLoad("a", Update.addTo(PartialCrate.TAGS, "u"))),
          row(
              "an update, ",
              s ->
                  s.plain.updateAndReturn(
                      "a",
                      ONE_MORE.onlyIf(PartialCrate.PLACE, "p").expecting(ExpectedVersion.of(1)))),
          row(
              "an update, ",
              s -> refused(() -> s.plain.update("none", Update.set(PartialCrate.PLACE, "q")))),
          row("an update, ", s -> s.unique.update("a", increment(PartialShelf.COUNT, 1))),
          row("a conditional", s -> refused(() -> s.plain.update("a", ONE_MORE.expecting(STALE)))),
          row(
              "a conditional",
              s -> refused(() -> s.plain.update("none", ONE_MORE.expecting(STALE)))),
          row(
              "a conditional",
              s -> refused(() -> s.plain.update("a", ONE_MORE.onlyIf(PartialCrate.PLACE, "q")))),
          row(
              "a conditional",
              s -> refused(() -> s.plain.update("a", increment(PartialCrate.COUNT, -1)))),
          row("a conditional", s -> refused(() -> s.plain.delete("a", STALE))),
          row("a conditional", s -> refused(() -> s.plain.delete("none", STALE))),
          row(
              "a merge",
              s -> s.plain.update("a", JsonHelper.update("{labels:{k:'v'}}", PartialCrate.class))),
          row("a merge", s -> s.plain.update("a", Update.addTo(PartialCrate.TAGS, "t"))),
          row("`modify`", s -> s.plain.modify("a", row -> ONE_MORE)),
          row("`modify`", s -> s.plain.update("a", Update.removeFrom(PartialCrate.TAGS, "t"))),
          row("`modify`", s -> s.ruled.update("a", Update.set(PartialWindow.A, 2))),
          row("an empty", s -> s.plain.update("a", JsonHelper.update("{}", PartialCrate.class))),
          row("an empty", s -> refused(() -> s.ruled.update("a", Update.set(PartialWindow.A, 20)))),
          row(
              "a body",
              s ->
                  refused(
                      () ->
                          s.plain.update(
                              "a", JsonHelper.update("{place:'q'}", PartialCrate.class)))),
          row("`delete`", s -> s.plain.delete("a")),
          row("`delete`", s -> s.plain.delete("a", 1)),
          row("`delete`", s -> s.plain.deleteReturningRow("a")),
          row(
              "`updateOrCreate` of a row",
              s -> s.plain.updateOrCreate("a", ONE_MORE, crate().build())),
          row(
              "`updateOrCreate` of a missing",
              s -> s.plain.updateOrCreate("new", ONE_MORE, crate().build())),
          row(
              "`updateAll`",
              s -> s.plain.updateAll(s.plain.lookup(PartialCrate.PLACE, "p"), ONE_MORE)),
          row(
              "a transaction",
              s ->
                  Transactions.run(
                      () -> {
                        s.plain.update("a", ONE_MORE);
                        s.unique.update("a", increment(PartialShelf.COUNT, 1));
                      })),
          row("`@Unique`: a look-up", s -> s.unique.lookup(PartialShelf.CODE, "c").load()),
          row(
              "`@Unique`: `create`",
              s -> s.unique.create(PartialShelf.builder().code("d").build())),
          row(
              "`@Unique`: a create refused",
              s -> refused(() -> s.unique.create(PartialShelf.builder().code("c").build()))),
          row("`@Unique`: a change", s -> s.unique.updateAndLoad("a", RENAME)),
          row(
              "`@Unique`: the same, refused",
              s -> refused(() -> s.unique.update("a", RENAME.expecting(STALE)))),
          row("`@Unique`: a delete", s -> s.unique.delete("a")));

  private static List<FaultProxy.Request> requestsOf(Consumer<Scene> call, Backend backend) {
    Scene scene = Scene.on(backend);
    FaultProxy proxy = backend == Backend.MONGODB ? MONGO.proxy() : DYNAMO.proxy();
    proxy.takeRequests();
    call.accept(scene);
    return proxy.takeRequests().stream()
        .filter(request -> !request.operation().matches("(?i)isMaster|hello"))
        .toList();
  }

  /** Prices requests for small rows, as the service's documentation does. */
  private static String unitsOf(List<FaultProxy.Request> requests) {
    double reads = 0;
    int writes = 0;
    for (FaultProxy.Request request : requests) {
      JsonNode body = request.json();
      JsonNode batch = body.path("RequestItems").valueStream().findFirst().orElse(body);
      double perRead = batch.path("ConsistentRead").asBoolean(false) ? 1 : 0.5;
      switch (request.operation()) {
        case "GetItem", "Query", "Scan" -> reads += perRead;
        case "BatchGetItem" -> reads += perRead * batch.get("Keys").size();
        case "PutItem", "UpdateItem", "DeleteItem" -> writes++;
        case "BatchWriteItem" -> writes += batch.size();
        case "TransactWriteItems" -> writes += 2 * body.get("TransactItems").size();
        default -> throw new AssertionError(request.operation());
      }
    }
    return Stream.of((reads + " R").replace(".0", ""), writes + " W")
        .filter(units -> !units.startsWith("0 "))
        .collect(Collectors.joining(", "));
  }

  @Test
  @RealMongo
  void everyRowIsWhatItsCallsSend() throws IOException {
    List<List<String>> table =
        Files.readAllLines(Path.of("../docs/stores.md")).stream()
            .dropWhile(line -> !line.equals("## Requests"))
            .filter(line -> line.startsWith("| "))
            .skip(1)
            .map(
                line ->
                    Stream.of(line.substring(1).split("\\|", -1))
                        .map(String::strip)
                        .limit(4)
                        .toList())
            .toList();
    List<List<String>> measured = new ArrayList<>();
    for (Map.Entry<String, Consumer<Scene>> call : CALLS) {
      List<FaultProxy.Request> dynamo = requestsOf(call.getValue(), Backend.DYNAMODB);
      measured.add(
          List.of(
              table.stream()
                  .map(row -> row.get(0))
                  .filter(label -> label.startsWith(call.getKey()))
                  .findFirst()
                  .orElse(call.getKey()),
              Integer.toString(requestsOf(call.getValue(), Backend.MONGODB).size()),
              Integer.toString(dynamo.size()),
              unitsOf(dynamo)));
    }
    assertThat(measured.stream().distinct()).containsExactlyElementsOf(table);
  }

  @Test
  void aServerThatDoesNotExplainARefusalIsAskedForTheRow() {
    var dao = Scene.dao(Backend.DYNAMODB, Crate.class, PartialCrate.class);
    dao.create(crate().id("a").build());
    DYNAMO.proxy().takeRequests();
    DYNAMO
        .proxy()
        .answer("UpdateItem", Wire.dynamoError("ConditionalCheckFailedException", "failed"));

    assertThatThrownBy(() -> dao.update("a", ONE_MORE.expecting(STALE)))
        .isInstanceOf(StaleVersionException.class);
    assertThat(DYNAMO.proxy().takeOperations()).containsExactly("UpdateItem", "GetItem");
  }
}
