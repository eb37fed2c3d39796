package io.stardao.dynamodb;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.pagesOf;
import static io.stardao.testing.Checks.rowsOf;
import static io.stardao.testing.Org.acme;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.TestDynamo;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.KeyType;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

class DynamoQueriesTest {
  private static final class OrgDao extends AbstractDynamoDao<Org, PartialOrg, Long, String> {
    OrgDao() {
      super(Org.class, PartialOrg.class, TestDynamo.client(), TestDynamo.newTableName());
      initTable();
    }

    @Override
    public List<GlobalSecondaryIndex> getGlobalSecondaryIndexes() {
      return List.of(
          GlobalSecondaryIndex.builder()
              .indexName("byUrl")
              .keySchema(key("url", KeyType.HASH))
              .projection(keys -> keys.projectionType(ProjectionType.KEYS_ONLY))
              .build(),
          GlobalSecondaryIndex.builder()
              .indexName("bySlug")
              .keySchema(key("slug", KeyType.HASH), key("counter", KeyType.RANGE))
              .build());
    }

    private static KeySchemaElement key(String name, KeyType type) {
      return KeySchemaElement.builder().attributeName(name).keyType(type).build();
    }

    Consumer<QueryRequest.Builder> withSlug(String slug) {
      return query ->
          query
              .indexName("bySlug")
              .keyConditionExpression("slug = :slug")
              .expressionAttributeValues(Map.of(":slug", toStorageValue(slug)));
    }
  }

  private final OrgDao orgs = new OrgDao();

  /** A real index lags behind its table. */
  private static void eventually(Runnable assertions) {
    org.awaitility.Awaitility.await().pollDelay(Duration.ZERO).untilAsserted(assertions::run);
  }

  @Test
  void aKeysOnlyIndexGivesTheWholeRow() {
    Org org = orgs.create(acme().website("w").email("a@example.com").build());
    orgs.create(acme().build());

    eventually(() -> assertThat(orgs.loadByIndexOpt("byUrl", "website", "w")).contains(org));
    assertThat(orgs.loadByIndex("byUrl", "url", "w")).isEqualTo(org);
    assertThat(orgs.scanPage(scan -> scan.indexName("byUrl"), null, 5).getData())
        .containsExactly(org);
    assertThat(orgs.loadByIndexOpt("byUrl", "website", "")).isEmpty();
    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(() -> orgs.loadByIndex("byUrl", "website", "other"));
  }

  @Test
  void aValueIsUniqueUnlessAnotherRowHasIt() {
    long id = orgs.create(acme().website("w").build()).id();

    eventually(() -> assertThat(orgs.checkUniqueField("byUrl", "website", "w", null)).isFalse());
    assertThat(orgs.checkUniqueField("byUrl", "website", "w", id + 1)).isFalse();
    assertThat(orgs.checkUniqueField("byUrl", "website", "w", id)).isTrue();
    assertThat(orgs.checkUniqueField("byUrl", "website", "free", null)).isTrue();
    assertThat(orgs.checkUniqueField("byUrl", "website", Optional.empty(), null)).isTrue();
  }

  @Test
  void pagesAnIndexWithTiesInEitherDirection() {
    List<Org> created =
        orgs.createAll(
            Stream.of(1, 1, 1, 2, 3).map(counter -> acme().counter(counter).build()).toList());
    orgs.create(acme().slug("other").counter(0).build());
    eventually(
        () ->
            assertThat(orgs.findByIndex("bySlug", orgs.withSlug("acme")))
                .containsExactlyInAnyOrderElementsOf(created));

    assertThat(rowsOf(cursor -> orgs.queryPage(orgs.withSlug("acme"), cursor, 2)))
        .containsExactlyInAnyOrderElementsOf(created)
        .extracting(org -> org.counter().orElseThrow())
        .isSorted();
    assertThat(
            rowsOf(
                cursor ->
                    orgs.queryPage(
                        orgs.withSlug("acme").andThen(query -> query.scanIndexForward(false)),
                        cursor,
                        2)))
        .extracting(org -> org.counter().orElseThrow())
        .containsExactly(3, 2, 1, 1, 1);
    assertThat(orgs.findByIndex("bySlug", orgs.withSlug("acme").andThen(query -> query.limit(2))))
        .hasSize(2);
    assertThat(orgs.scanAll()).hasSize(6);
  }

  @Test
  void aCursorFromAnotherIndexDirectionOrPartitionIsRefused() {
    orgs.createAll(Collections.nCopies(2, acme().counter(1).build()));
    eventually(
        () -> assertThat(orgs.queryPage(orgs.withSlug("acme"), null, 1).getNext()).isNotNull());
    String cursor = orgs.queryPage(orgs.withSlug("acme"), null, 1).getNext();

    assertThat(
            List.<Runnable>of(
                () -> orgs.list(cursor, 1),
                () ->
                    orgs.queryPage(
                        orgs.withSlug("acme").andThen(query -> query.scanIndexForward(false)),
                        cursor,
                        1),
                () -> orgs.queryPage(orgs.withSlug("other"), cursor, 1)))
        .allSatisfy(
            call ->
                assertThat(errorsOf(call::run))
                    .containsExactly("cursor is damaged, or belongs to another query"));
  }

  @Test
  void aFilteredPageDoesBoundedWorkAndGivesACursor() {
    orgs.createAll(
        IntStream.range(0, 40)
            .mapToObj(i -> acme().counter(i).plan("x".repeat(100_000)).build())
            .toList());
    Org last = orgs.create(acme().counter(99).name("Wanted").build());
    Consumer<QueryRequest.Builder> wanted =
        query ->
            query
                .indexName("bySlug")
                .keyConditionExpression("slug = :slug")
                .filterExpression("#n = :n")
                .expressionAttributeNames(Map.of("#n", "name"))
                .expressionAttributeValues(
                    Map.of(
                        ":slug", orgs.toStorageValue("acme"), ":n", orgs.toStorageValue("Wanted")));
    eventually(() -> assertThat(orgs.findByIndex("bySlug", wanted)).containsExactly(last));

    List<List<Org>> pages = pagesOf(cursor -> orgs.queryPage(wanted, cursor, 20));

    assertThat(pages)
        .hasSizeGreaterThan(2)
        .endsWith(List.of(last))
        .filteredOn(page -> !page.isEmpty())
        .hasSize(1);
    assertThat(orgs.list(null, 30).getData())
        .as("an unfiltered page is filled past 1 MB")
        .hasSize(30);
  }

  @Test
  void aNativeUpdateGetsTheStampsAndTheVersion() {
    long id = orgs.create(acme().counter(1).website("w").build()).id();
    Map<String, AttributeValue> two = Map.of(":set", orgs.toStorageValue(2));
    Map<String, String> counter = Map.of("#set", "counter");

    orgs.updateNative(
        id,
        update ->
            update
                .updateExpression("ADD #set :set")
                .expressionAttributeNames(counter)
                .expressionAttributeValues(two));
    Org org =
        orgs.updateNative(
            id,
            update ->
                update
                    .updateExpression("REMOVE email set #set = #set + :set")
                    .conditionExpression("(#set > :set)")
                    .expressionAttributeNames(counter)
                    .expressionAttributeValues(two));

    assertThat(org).extracting(Org::counter, Org::version).containsExactly(Optional.of(5), 3L);
    assertThat(org.updatedAt()).isPresent();
    Consumer<UpdateItemRequest.Builder> unmet =
        update ->
            update
                .updateExpression("REMOVE email")
                .conditionExpression("#set < :set OR attribute_not_exists(#set)")
                .expressionAttributeNames(counter)
                .expressionAttributeValues(two);
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> orgs.updateNative(id, unmet));
    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(() -> orgs.updateNative(id + 1, unmet));
    assertThat(orgs.scanAll()).containsExactly(org);
  }

  @Test
  void theMappersAndKeysServeHandWrittenRequests() {
    Org org = orgs.create(acme().website("w").build());

    Map<String, AttributeValue> item =
        orgs.getClient()
            .getItem(
                get ->
                    get.tableName(orgs.getTableName())
                        .key(orgs.toPrimaryKey(org.id()))
                        .consistentRead(true))
            .item();

    assertThat(orgs.getModelMapper().toItem(org))
        .isEqualTo(item)
        .isEqualTo(orgs.getPartialMapper().toItem(PartialOrg.of(org)));
    assertThat(orgs.getModelMapper().toObject(item)).isEqualTo(org);
    assertThat(orgs.getPartialMapper().toObject(Map.of("url", item.get("url"))))
        .isEqualTo(PartialOrg.builder().website("w").build());
    assertThat(orgs.toStorageValue(org.createdAt())).isEqualTo(item.get("createdAt"));
    assertThatExceptionOfType(IllegalArgumentException.class)
        .isThrownBy(() -> orgs.scan(scan -> scan.projectionExpression("id")));
  }

  @Test
  void anItemFromTheMapperCanBeChangedLikeAnyMap() {
    Map<String, AttributeValue> item = orgs.getPartialMapper().toItem(acme().counter(1).build());
    Map<String, AttributeValue> expected = new HashMap<>(item);

    for (Map<String, AttributeValue> map : List.of(item, expected)) {
      IntStream.range(0, 40).forEach(i -> map.put("extra" + i, AttributeValue.fromN("1")));
      map.put("name", AttributeValue.fromS("Other"));
      map.remove("slug");
      map.keySet().removeIf(name -> name.endsWith("1"));
      map.replaceAll((name, value) -> name.equals("counter") ? AttributeValue.fromN("2") : value);
    }

    assertThat(expected).hasSize(38).isEqualTo(item);
  }

  @Test
  void whatTheServiceCannotHoldIsRefusedWithItsLimit() {
    Org org = orgs.create(acme().settings(Map.of()).build());
    String fewCharactersManyBytes = "€".repeat(140_000);
    String manyChanges =
        IntStream.range(0, 400)
            .mapToObj(i -> "k" + i + ":'v'")
            .collect(Collectors.joining(",", "{settings:{", "}}"));

    assertThat(errorsOf(() -> orgs.create(acme().plan(fewCharactersManyBytes).build())))
        .containsExactly("The row is larger than DynamoDB's limit of 400 KB for an item");
    assertThat(
            errorsOf(
                () -> orgs.update(org.id(), patch("{tags:['" + fewCharactersManyBytes + "']}"))))
        .containsExactly("The row is larger than DynamoDB's limit of 400 KB for an item");
    assertThat(errorsOf(() -> orgs.update(org.id(), patch("{price:" + "1".repeat(39) + "}"))))
        .containsExactly("price is beyond DynamoDB's limit of 38 digits");
    assertThat(errorsOf(() -> orgs.update(org.id(), patch("{price:1e126}"))))
        .singleElement()
        .asString()
        .contains("1E+126");
    assertThat(errorsOf(() -> orgs.update(org.id(), patch(manyChanges))))
        .singleElement()
        .asString()
        .contains("4 KB");
    assertThat(errorsOf(() -> orgs.create(acme().website("").build())))
        .containsExactly("website must not be empty, because it is a key of a DynamoDB index");
    assertThat(
            errorsOf(
                () ->
                    orgs.update(
                        org.id(),
                        orgs.updateOf(PartialOrg.builder().website("x".repeat(2049)).build()))))
        .containsExactly("website is longer than DynamoDB's limit of 2048 bytes for this key");
    assertThat(orgs.scanAll()).containsExactly(org);
  }
}
