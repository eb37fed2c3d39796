package io.stardao.dynamodb;

import static io.stardao.testing.Checks.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.InvalidModelException;
import io.stardao.exception.TableSetupException;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldRef;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedDynamo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.Wire;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** What {@code @Indexed} and {@code @ExpiresAt} become on DynamoDB. */
class DynamoIndexesTest {
  @AutoClose private static final ProxiedDynamo DYNAMO = new ProxiedDynamo();
  private static final FieldRef<Note, String> TOPIC =
      FieldRef.of(Note.class, "topic", String.class);

  record Note(
      @Id String id,
      @Updatable @Indexed(sortBy = "rank", name = "byTopic") String topic,
      @Updatable int rank,
      @Nullable String text) {}

  record PlainNote(@Id String id, String topic, int rank, @Nullable String text) {}

  record Session(@Id String id, @ExpiresAt @StorageName("ttl") Instant until) {}

  private final FaultProxy proxy = DYNAMO.proxy();
  private final String table = TestDynamo.newTableName();
  private final Dao<Note, Note, String, String> notes = DYNAMO.dao(Note.class, table);
  private final Dao<Session, Session, String, String> sessions = DYNAMO.dao(Session.class, table);

  @BeforeEach
  void forgetEarlierRequests() {
    proxy.reset();
  }

  private static GlobalSecondaryIndex keysOnly(String name, String... key) {
    return GlobalSecondaryIndex.builder()
        .indexName(name)
        .keySchema(KeyAttributes.schemaOf(List.of(key), 1))
        .projection(keys -> keys.projectionType(ProjectionType.KEYS_ONLY))
        .build();
  }

  private <M> AbstractDynamoDao<M, M, String, String> declaring(
      Class<M> model, GlobalSecondaryIndex... byHand) {
    return new AbstractDynamoDao<>(model, model, DYNAMO.client(), table) {
      @Override
      public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
        return List.of(byHand);
      }
    };
  }

  private List<Note> createNotes(int count) {
    return notes.createAll(
        IntStream.range(0, count).mapToObj(i -> new Note("n" + i, "t", i, "text")).toList());
  }

  /**
   * Makes the next query answer as an index that has not caught up. Each entry is "id topic rank".
   */
  private void lagging(String... entries) {
    proxy.answer(
        "Query",
        Arrays.stream(entries)
            .map(
                entry ->
                    "{\"id\":{\"S\":\"%s\"},\"topic\":{\"S\":\"%s\"},\"rank\":{\"N\":\"%s\"}}"
                        .formatted((Object[]) entry.split(" ")))
            .collect(Collectors.joining(",", "{\"Items\":[", "]}")));
  }

  @Test
  void annotatedIndexesAreCreatedBesideHandDeclaredOnes() {
    declaring(Note.class, keysOnly("byText", "text")).initTable();
    assertThat(DYNAMO.sent("CreateTable").get(0).get("GlobalSecondaryIndexes"))
        .extracting(
            index ->
                index.get("IndexName").asString()
                    + " "
                    + index.at("/Projection/ProjectionType").asString())
        .containsExactly("byText KEYS_ONLY", "byTopic ALL");
  }

  @Test
  void aNameAdoptsAPartialIndexAndLookUpsStillGiveWholeRows() {
    declaring(PlainNote.class, keysOnly("byTopic", "topic", "rank")).initTable();
    List<Note> created = createNotes(3);
    assertThat(notes.lookup(TOPIC, "t").stream()).as("before any set-up").isEqualTo(created);
    proxy.reset();
    notes.initTable();
    declaring(Note.class, keysOnly("byTopic", "topic", "rank")).verifyTable();
    assertThat(proxy.takeOperations()).containsOnly("DescribeTable");
    assertThat(rowsOf(cursor -> notes.lookup(TOPIC, "t").page(cursor, 2))).isEqualTo(created);
    assertThat(proxy.takeOperations()).containsOnly("Query", "BatchGetItem");
  }

  @Test
  void anIndexOfThatNameWithAnotherKeyIsRefused() {
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(declaring(Note.class, keysOnly("byTopic", "topic"))::initTable)
        .withMessageContaining("[topic, rank]");
    declaring(PlainNote.class, keysOnly("byTopic", "topic", "text")).initTable();
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(notes::initTable)
        .withMessageContaining("index byTopic is");
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(() -> notes.lookup(TOPIC, "t").count())
        .withMessageContaining("[topic, text]");
  }

  static final class AsEpochDay extends ValueSerializer<LocalDate> {
    @Override
    public void serialize(LocalDate day, JsonGenerator out, SerializationContext context) {
      out.writeNumber(day.toEpochDay());
    }
  }

  record Shift(@Id String id, @Indexed @JsonSerialize(using = AsEpochDay.class) LocalDate day) {}

  @Test
  void theTypeOfAnIndexKeyIsWhatItsSerializerWrites() {
    assertThat(declaring(Shift.class).getAttributeDefinitions())
        .extracting(key -> key.attributeName() + " " + key.attributeType())
        .containsExactly("id S", "day N");
  }

  record ShortName(@Id String id, @Indexed(name = "a") String topic) {}

  @Test
  void aNameThatTheServiceWouldRefuseIsRefusedUnsent() {
    assertThatExceptionOfType(InvalidModelException.class)
        .isThrownBy(DYNAMO.dao(ShortName.class, table)::initTable)
        .withMessageContaining("index name 'a'");
  }

  @Test
  void aRowBehindALaggingPartialIndexIsCheckedAgain() {
    AbstractDynamoDao<Note, Note, String, String> partial =
        declaring(Note.class, keysOnly("byTopic", "topic", "rank"));
    partial.initTable();
    Note current = createNotes(2).get(1);
    notes.update("n0", JsonHelper.update("{topic:'other'}", Note.class));
    lagging("n0 t 0");
    assertThat(partial.loadByIndexOpt("byTopic", "topic", "t")).isEmpty();
    lagging("n0 t 0");
    assertThat(partial.checkUniqueField("byTopic", "topic", "t", null)).isTrue();
    lagging("n0 t 0", "n1 t 1");
    assertThat(partial.loadByIndex("byTopic", "topic", "t")).isEqualTo(current);
    lagging("gone t 0", "n0 t 0", "n1 t 1");
    assertThat(partial.lookup(TOPIC, "t").page(null, 1).getData()).containsExactly(current);
  }

  @Test
  void deleteAllSparesRowsThatHaveLeftTheValueOrTheBounds() {
    notes.initTable();
    createNotes(4);
    notes.update("n0", JsonHelper.update("{topic:'other'}", Note.class));
    notes.update("n1", JsonHelper.update("{rank:9}", Note.class));
    notes.update("n2", JsonHelper.update("{rank:5}", Note.class));
    lagging("gone t 0", "n0 t 0", "n1 t 1", "n2 t 2", "n3 t 3");
    assertThat(notes.lookup(TOPIC, "t").between(0, 5).deleteAll()).isEqualTo(2);
    assertThat(notes.streamAll()).extracting(Note::id).containsExactlyInAnyOrder("n0", "n1");
  }

  @Test
  void aDeleteAllThatFailsHalfwayDoesNotSayThatNothingWasWritten() {
    notes.initTable();
    createNotes(101);
    proxy.before(
        "DeleteItem",
        () ->
            proxy.answer(
                "Query",
                Collections.nCopies(9, Wire.dynamoError("ThrottlingException", "slow down"))
                    .toArray(String[]::new)));
    assertThatExceptionOfType(DataUnavailableException.class)
        .isThrownBy(() -> notes.lookup(TOPIC, "t").deleteAll())
        .matches(DataUnavailableException::isOutcomeUnknown);
  }

  @Test
  void aCountAddsUpItsRepliesAndFetchesNoRows() {
    notes.initTable();
    createNotes(3);
    proxy.answer(
        "Query",
        "{\"Count\":40,\"ScannedCount\":40,\"LastEvaluatedKey\":{\"id\":{\"S\":\"n0\"},\"topic\":{\"S\":\"t\"},\"rank\":{\"N\":\"0\"}}}");
    assertThat(notes.lookup(TOPIC, "t").count()).isEqualTo(42);
    assertThat(DYNAMO.sent("Query"))
        .extracting(query -> query.get("Select").asString())
        .containsExactly("COUNT", "COUNT");
  }

  @Test
  void aQueryOfAnIndexThatIsBeingFilledOrAwaitsItsTurnIsAnOutage() {
    notes.initTable();
    for (String reason :
        List.of(
            "Cannot read from backfilling global secondary index: byTopic",
            "The table does not have the specified index: byTopic")) {
      proxy.answer("Query", Wire.dynamoError("ValidationException", reason));
      assertThatExceptionOfType(DataUnavailableException.class)
          .isThrownBy(() -> notes.lookup(TOPIC, "t").loadOpt());
    }
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> declaring(Note.class).loadByIndex("typo", "topic", "t"))
        .withMessageContaining("no index typo");
  }

  @Test
  void theTimeToLiveIsSwitchedOnOnce() {
    declaring(PlainNote.class).initTable();
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(sessions::verifyTable)
        .withMessageContaining("its time to live is off");
    sessions.initTable();
    sessions.initTable();
    sessions.verifyTable();
    sessions.create(new Session("a", Instant.ofEpochMilli(4_000_000_000_999L)));
    assertThat(DYNAMO.client().scan(scan -> scan.tableName(table)).items().get(0).get("ttl").n())
        .isEqualTo("4000000000");
    assertThat(DYNAMO.sent("UpdateTimeToLive"))
        .extracting(request -> request.get("TimeToLiveSpecification").toString())
        .containsExactly("{\"Enabled\":true,\"AttributeName\":\"ttl\"}");
  }

  @Test
  void aTimeToLiveThatAnotherInstanceSwitchesOnIsAccepted() {
    proxy.before("UpdateTimeToLive", sessions::initTable);
    sessions.initTable();
    proxy.answer(
        "DescribeTimeToLive",
        "{\"TimeToLiveDescription\":{\"TimeToLiveStatus\":\"ENABLING\",\"AttributeName\":\"ttl\"}}");
    sessions.initTable();
    assertThat(DYNAMO.sent("UpdateTimeToLive")).hasSize(2);
  }

  @Test
  void aTimeToLiveOnAnotherAttributeIsAConflict() {
    proxy.answer(
        "DescribeTimeToLive",
        "{\"TimeToLiveDescription\":{\"TimeToLiveStatus\":\"ENABLED\",\"AttributeName\":\"other\"}}");
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(sessions::initTable)
        .withMessageContaining("is on 'other'");
    assertThat(DYNAMO.sent("UpdateTimeToLive")).isEmpty();
  }
}
