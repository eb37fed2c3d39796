package io.stardao.mongodb;

import static io.stardao.testing.Checks.concurrently;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bson.BsonDocument;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Updates of rows in which another program has stored numbers as doubles, or {@code undefined}. */
@RealMongo
class ForeignValuesTest {
  record Address(@Updatable String city, @Updatable Optional<String> zip) {}

  @AutoPartial
  record Account(
      @Id String id,
      Optional<BigDecimal> balance,
      Optional<Long> visits,
      Optional<Set<String>> tags,
      @Updatable Optional<String> note,
      @Updatable Optional<Address> address,
      @Updatable Optional<Map<String, String>> hosts,
      @Version long version) {}

  /** With a rule and no version, a write depends on every value that it read. */
  @AutoPartial
  record Span(@Id String id, int low, Optional<Integer> high, Optional<List<String>> notes) {
    Span {
      if (low > high.orElse(Integer.MAX_VALUE) || notes.orElse(List.of()).size() > low + 9) {
        throw new IllegalArgumentException("is out of order");
      }
    }
  }

  private static final String UNDEFINED = "{$undefined: true}";

  private static <M, P> Dao<M, P, String, String> holding(
      Class<M> model, Class<P> partial, String fields) {
    MongoCollection<Document> collection = TestMongo.newCollection();
    collection
        .withDocumentClass(BsonDocument.class)
        .insertOne(BsonDocument.parse("{_id: 'a', " + fields + "}"));
    return new AbstractMongoDao<>(model, partial, collection) {};
  }

  private static Dao<Account, PartialAccount, String, String> accountWith(String fields) {
    return holding(Account.class, PartialAccount.class, fields);
  }

  private static Update<PartialAccount> patch(String json) {
    return JsonHelper.update(json, PartialAccount.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.30000000000000004", "1234567.123456789", "1e20", "7", "NumberLong(7)"})
  void anIncrementOfADecimalGivesTheLoadedValuePlusTheAmount(String stored) {
    var accounts = accountWith("balance: " + stored);
    BigDecimal amount = new BigDecimal("0.01");
    BigDecimal sum = accounts.load("a").balance().orElseThrow().add(amount);

    accounts.update("a", Update.increment(PartialAccount.BALANCE, amount));

    assertThat(accounts.load("a").balance().orElseThrow()).isEqualByComparingTo(sum);
  }

  @ParameterizedTest
  @ValueSource(strings = {"9007199254740992.0", "5.0", "2147483647", "NumberDecimal('5')"})
  void concurrentIncrementsOfALongAllCount(String stored) {
    var accounts = accountWith("visits: " + stored);
    long before = accounts.load("a").visits().orElseThrow();

    concurrently(3, i -> accounts.updateAndLoad("a", Update.increment(PartialAccount.VISITS, 1)));

    assertThat(accounts.load("a").visits()).contains(before + 3);
  }

  static Stream<Arguments> updatesOfNothing() {
    Update<PartialAccount> note = Update.set(PartialAccount.NOTE, "x");
    return Stream.of(
        Arguments.of("visits: %s", Update.increment(PartialAccount.VISITS, 2)),
        Arguments.of("tags: %s", Update.addTo(PartialAccount.TAGS, "x")),
        Arguments.of("tags: %s", Update.removeFrom(PartialAccount.TAGS, "x")),
        Arguments.of("tags: ['y', %s]", Update.addTo(PartialAccount.TAGS, "x")),
        Arguments.of("tags: ['y', %s]", Update.removeFrom(PartialAccount.TAGS, "y")),
        Arguments.of("note: %s", note.onlyIfAbsent(PartialAccount.NOTE)),
        Arguments.of("address: %s", patch("{address: {city: 'x'}}")),
        Arguments.of("address: {city: 'a', zip: %s}", patch("{address: {city: 'x'}}")),
        Arguments.of("hosts: %s", patch("{hosts: {'a.com': 'x'}}")),
        Arguments.of("hosts: {b: %s}", patch("{hosts: {'a.com': 'x'}}")),
        Arguments.of("version: %s", note),
        Arguments.of("version: %s", note.expecting(ExpectedVersion.of(0))));
  }

  @ParameterizedTest
  @MethodSource("updatesOfNothing")
  void undefinedIsUpdatedAsNullIs(String fields, Update<PartialAccount> update) {
    assertThat(accountWith(fields.formatted(UNDEFINED)).updateAndLoad("a", update))
        .isEqualTo(accountWith(fields.formatted("null")).updateAndLoad("a", update));
  }

  @ParameterizedTest
  @ValueSource(strings = {"high: %s", "notes: [%s]"})
  void undefinedBesideTheWrittenPropertyIsNoObstacle(String fields) {
    var spans = holding(Span.class, PartialSpan.class, "low: 1, " + fields.formatted(UNDEFINED));

    assertThat(spans.updateAndLoad("a", Update.set(PartialSpan.LOW, 2)).low()).isEqualTo(2);
  }

  @Test
  void theKeysThatOnePatchAddsAreInTheOrderThatTheManualLists() {
    Update<PartialAccount> two = patch("{hosts: {z: '1', b: '2'}}");
    Dao<Account, PartialAccount, String, String> memory =
        Backend.MEMORY.dao(Account.class, PartialAccount.class);
    memory.create(PartialAccount.builder().id("a").hosts(Map.of("m", "0")).build());

    assertThat(
            accountWith("hosts: {m: '0'}").updateAndLoad("a", two).hosts().orElseThrow().keySet())
        .containsExactly("m", "b", "z");
    assertThat(memory.updateAndLoad("a", two).hosts().orElseThrow().keySet())
        .containsExactly("m", "z", "b");
  }
}
