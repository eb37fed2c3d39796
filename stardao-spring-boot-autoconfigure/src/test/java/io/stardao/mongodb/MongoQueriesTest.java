package io.stardao.mongodb;

import static com.mongodb.client.model.Filters.empty;
import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.gt;
import static com.mongodb.client.model.Filters.gte;
import static com.mongodb.client.model.Sorts.ascending;
import static com.mongodb.client.model.Sorts.descending;
import static com.mongodb.client.model.Sorts.orderBy;
import static io.stardao.testing.Checks.concurrently;
import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Checks.rowsOf;
import static io.stardao.testing.Org.acme;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.mongodb.MongoException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.Updates;
import io.stardao.dao.DaoContext;
import io.stardao.dao.Results;
import io.stardao.dao.internal.read.Cursors;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.TableSetupException;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.TestMongo;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bson.BsonDbPointer;
import org.bson.BsonDocument;
import org.bson.BsonDocumentReader;
import org.bson.BsonType;
import org.bson.BsonValue;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.bson.codecs.DecoderContext;
import org.bson.conversions.Bson;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MongoQueriesTest {
  private final MongoCollection<Document> collection = TestMongo.newCollection();
  private final AbstractMongoDao<Org, PartialOrg, Long, String> orgs = daoWith();

  private AbstractMongoDao<Org, PartialOrg, Long, String> daoWith(IndexModel... indexes) {
    return new AbstractMongoDao<>(Org.class, PartialOrg.class, collection) {
      @Override
      public List<IndexModel> getIndexes() {
        return List.of(indexes);
      }
    };
  }

  private List<Org> createWithCounters(Integer... counters) {
    return orgs.createAll(
        IntStream.range(0, counters.length)
            .mapToObj(
                i ->
                    acme()
                        .id(i + 1L)
                        .slug("s" + i % 2)
                        .counter(Optional.ofNullable(counters[i]))
                        .build())
            .toList());
  }

  @Test
  void loadsAndFindsByQuery() {
    List<Org> all = createWithCounters(3, 1, 2);
    PartialOrg projected = PartialOrg.builder().id(2L).counter(1).build();

    assertThat(orgs.loadByQuery(eq("counter", 1))).isEqualTo(all.get(1));
    assertThat(orgs.loadByQuery(eq("slug", "s0"), ascending("counter"))).isEqualTo(all.get(2));
    assertThat(orgs.loadByQueryOpt(eq("slug", "{$ne:null}"))).isEmpty();
    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(() -> orgs.loadByQuery(eq("counter", 9)))
        .withMessage("Org was not found");
    assertThat(orgs.findByQuery(gt("counter", 1), ascending("counter")))
        .containsExactly(all.get(2), all.get(0))
        .containsExactlyElementsOf(orgs.iterateByQuery(gt("counter", 1), ascending("counter")));
    assertThat(orgs.findByQuery(eq("slug", "s1"), null, Projections.include("counter")))
        .containsExactly(projected)
        .containsExactlyElementsOf(
            orgs.iterateByQuery(eq("slug", "s1"), null, Projections.include("counter")));
    assertThat(orgs.exists(eq("slug", "s1"), null)).isTrue();
    assertThat(orgs.exists(eq("slug", "s1"), 2L)).isFalse();
  }

  @Test
  void findPageGivesEachRowOnceWithTiesAbsentValuesAndMixedDirections() {
    createWithCounters(1, 1, 1, 2, null, null, 0, 2, null, 1);

    for (Bson sort :
        List.of(
            ascending("counter"),
            descending("counter"),
            orderBy(descending("slug"), ascending("counter")),
            orderBy(ascending("slug"), descending("counter")),
            ascending("address.city"))) {
      BsonDocument full = sort.toBsonDocument();
      full.put("_id", List.copyOf(full.values()).get(full.size() - 1));
      for (int limit : List.of(1, 2, 3)) {
        assertThat(rowsOf(cursor -> orgs.findPage(empty(), sort, cursor, limit)))
            .as("%s by %d", sort, limit)
            .hasSize(10)
            .isEqualTo(orgs.findByQuery(empty(), full));
      }
    }
  }

  @Test
  void findPageCrossesValuesOfDifferentStoredTypes() {
    createWithCounters(1, 2, 3, 4);
    collection.updateOne(eq("_id", 1L), Updates.set("createdAt", 5L));
    collection.updateOne(eq("_id", 2L), Updates.set("createdAt", "2020-01-01T00:00:00Z"));

    assertThat(rowsOf(cursor -> orgs.findPage(empty(), ascending("createdAt"), cursor, 1)))
        .extracting(Org::id)
        .containsExactly(1L, 2L, 3L, 4L);
    assertThat(rowsOf(cursor -> orgs.findPage(empty(), descending("createdAt"), cursor, 1)))
        .extracting(Org::id)
        .containsExactly(4L, 3L, 2L, 1L);
  }

  @Test
  void findPageProjectsToPartialsAndKeepsWhatTheCursorNeeds() {
    createWithCounters(2, 1);

    assertThat(
            rowsOf(
                cursor ->
                    orgs.findPage(
                        empty(),
                        ascending("counter"),
                        Projections.fields(Projections.include("slug"), Projections.excludeId()),
                        cursor,
                        1)))
        .containsExactly(
            PartialOrg.builder().id(2L).slug("s1").counter(1).build(),
            PartialOrg.builder().id(1L).slug("s0").counter(2).build());
    assertThat(
            rowsOf(
                cursor ->
                    orgs.findPage(
                        empty(),
                        ascending("counter"),
                        Projections.exclude("counter", "slug"),
                        cursor,
                        1)))
        .extracting(PartialOrg::slug)
        .containsExactly(Optional.empty(), Optional.empty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{tags: {$elemMatch: {$eq: 'a'}}}",
        "{tags: {$slice: 1}}",
        "{tags: {$slice: 1}, slug: 1}",
        "{_id: 1}",
        "{_id: 1, slug: 0}",
        "{address: {city: 1}}"
      })
  void findPageGivesEachRowOnceWhateverTheProjection(String projection) {
    createWithCounters(3, 1, 2, 1);
    collection.updateMany(empty(), Updates.set("tags", List.of("a", "b")));

    assertThat(
            rowsOf(
                cursor ->
                    orgs.findPage(
                        empty(), ascending("counter"), BsonDocument.parse(projection), cursor, 1)))
        .extracting(org -> org.id().orElseThrow())
        .containsExactly(2L, 4L, 3L, 1L);
  }

  @Test
  void aComputedProjectionKeepsTheSortFieldsOrIsRefused() {
    BsonDocument computed = BsonDocument.parse("{address: '$other'}");

    assertThat(PageProjection.keeping(Set.of("counter", "_id"), computed))
        .isEqualTo(BsonDocument.parse("{address: '$other', counter: 1, _id: 1}"));
    assertThatExceptionOfType(IllegalArgumentException.class)
        .isThrownBy(() -> orgs.findPage(empty(), ascending("address.city"), computed, null, 1))
        .withMessageContaining("which the projection of 'address' replaces");
  }

  @Test
  void storedNameGivesWhatANativeQueryNeeds() {
    var dao =
        new AbstractMongoDao<Org, PartialOrg, Long, String>(
            Org.class, PartialOrg.class, collection) {
          List<String> names() {
            return List.of(storedName(PartialOrg.ID), storedName(PartialOrg.WEBSITE));
          }
        };

    assertThat(dao.names()).containsExactly("_id", "url");
  }

  @Test
  void aCursorNeverWidensTheQueryOrCarriesAnOperator() {
    createWithCounters(1, 2, 3, 4);
    String fromWiderQuery = orgs.findPage(empty(), ascending("counter"), null, 1).getNext();
    String scope = collection.getNamespace().getCollectionName() + "{\"counter\": 1, \"_id\": 1}";

    assertThat(orgs.findPage(eq("slug", "s0"), ascending("counter"), fromWiderQuery, 9).getData())
        .extracting(Org::id)
        .containsExactly(3L);
    assertThat(
            orgs.findPage(
                    eq("slug", "s0"),
                    ascending("counter"),
                    Cursors.encode(DaoContext.defaults(), scope, List.of("s{\"$ne\":null}", "l0")),
                    9)
                .getData())
        .isEmpty();
    assertThat(
            errorsOf(
                () ->
                    orgs.findPage(
                        empty(),
                        ascending("counter"),
                        Cursors.encode(
                            DaoContext.defaults(), scope, List.of("l0", "{1", "$ne", "-")),
                        9)))
        .hasSize(1);
    assertThat(errorsOf(() -> orgs.findPage(empty(), descending("counter"), fromWiderQuery, 9)))
        .containsExactly("cursor is damaged, or belongs to another query");
  }

  @Test
  void pagesBySkipAndLimit() {
    List<Org> all = createWithCounters(1, 2, 3);

    assertThat(
            orgs.findWithSkipLimitPagination(
                orgs.getCollection().find().sort(ascending("counter")), 0, 2))
        .isEqualTo(Results.of(all.subList(0, 2), 2));
    assertThat(
            orgs.findWithSkipLimitPagination(
                orgs.getCollection().find().sort(ascending("counter")), 2, 1))
        .isEqualTo(Results.of(all.subList(2, 3)));
    assertThat(errorsOf(() -> orgs.findWithSkipLimitPagination(orgs.getCollection().find(), -1, 1)))
        .containsExactly("skip must not be negative");
    assertThat(errorsOf(() -> orgs.findWithSkipLimitPagination(orgs.getCollection().find(), 0, 0)))
        .containsExactly("limit must be from 1 to 1000");
  }

  @Test
  void pagesByRangeUnlessThatWouldRepeatRows() {
    List<Org> all = createWithCounters(1, 1, 1, 2);

    assertThat(
            orgs.findWithRangedPagination(
                orgs.getCollection().find(gte("_id", 2L)).sort(ascending("_id")),
                "_id",
                Long.class,
                2))
        .isEqualTo(Results.of(all.subList(1, 3), 4L));
    assertThat(
            orgs.findWithRangedPagination(
                    orgs.getCollection().find().sort(ascending("counter")),
                    "counter",
                    Integer.class,
                    3)
                .getNext())
        .isEqualTo(2);
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(
            () ->
                orgs.findWithRangedPagination(
                    orgs.getCollection().find().sort(ascending("counter")),
                    "counter",
                    Integer.class,
                    2))
        .withMessageContaining("findPage");
  }

  @Test
  void aNativeUpdateGetsTheStampsAndTheVersion() {
    createWithCounters(1);

    Org org =
        orgs.updateNative(
            1L,
            Updates.combine(
                Updates.inc("counter", 2),
                Updates.set("address", Org.Address.of("a", "b")),
                Updates.unset("updatedAt")));

    assertThat(org)
        .isEqualTo(orgs.load(1L))
        .extracting(Org::counter, Org::version, Org::address)
        .containsExactly(Optional.of(3), 2L, Optional.of(Org.Address.of("a", "b")));
    assertThat(org.updatedAt()).isPresent();
    assertThatExceptionOfType(DataNotFoundException.class)
        .isThrownBy(() -> orgs.updateNative(2L, Updates.inc("counter", 1)));
    assertThat(errorsOf(() -> orgs.updateNative(1L, Updates.set("version", 9))))
        .containsExactly("version is not updatable");
  }

  @Test
  void aDuplicateInAUniqueIndexIsAConflictThatNamesTheField() {
    IndexModel uniqueUrl =
        new IndexModel(Indexes.ascending("url"), new IndexOptions().unique(true).name("one url"));
    AbstractMongoDao<Org, PartialOrg, Long, String> unique = daoWith(uniqueUrl);
    unique.initTable();
    unique.create(acme().website("a").build());
    long other = unique.create(acme().website("b").build()).id();

    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> unique.create(acme().website("a").build()))
        .withMessage("Another Org has the same website")
        .withCauseInstanceOf(MongoException.class);
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> orgs.updateAndLoad(other, patch("{website:'a'}")))
        .withMessage("Another Org has the same website");
    assertThat(
            catchThrowableOfType(
                    DataBatchException.class,
                    () ->
                        unique.createAll(
                            List.of(
                                acme().website("c").build(),
                                acme().website("a").build(),
                                acme().website("d").build())))
                .getFailures())
        .containsOnlyKeys(1);
  }

  @Test
  void setUpAddsMissingIndexesAndReportsChangedOnes() {
    IndexModel bySlug =
        new IndexModel(
            Indexes.compoundIndex(Indexes.ascending("slug"), Indexes.descending("counter")));
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(orgs::verifyTable)
        .withMessageContaining("does not exist");
    orgs.initTable();
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(daoWith(bySlug)::verifyTable)
        .withMessageContaining("[slug_1_counter_-1]");

    assertThat(
            concurrently(
                4,
                i -> {
                  daoWith(bySlug).initTable();
                  return "ready";
                }))
        .containsOnly("ready");

    daoWith(bySlug).verifyTable();
    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(
            daoWith(new IndexModel(bySlug.getKeys(), new IndexOptions().unique(true)))::initTable)
        .extracting(TableSetupException::getReason)
        .isEqualTo(TableSetupException.Reason.CONFLICT);
    assertThat(collection.listIndexes())
        .extracting(index -> index.getString("name"))
        .containsOnly("_id_", "slug_1_counter_-1");
  }

  @Test
  void theMappersServeHandWrittenQueries() {
    Org org = orgs.create(acme().website("w").price(BigDecimal.TEN).build());
    Document stored = collection.find().first();

    assertThat(orgs.getCollectionName()).isEqualTo(collection.getNamespace().getCollectionName());
    assertThat(orgs.getModelMapper().toDocument(org))
        .isEqualTo(stored)
        .isEqualTo(orgs.getPartialMapper().toDocument(PartialOrg.of(org)));
    assertThat(orgs.getModelMapper().toObject(stored))
        .isEqualTo(org)
        .isEqualTo(orgs.getCollection().find(Org.class).first());
    assertThat(
            new RawBsonDocument(org, orgs.getModelMapper().codec())
                .decode(orgs.getModelMapper().codec()))
        .isEqualTo(org);
  }

  @Test
  void fieldsOfEveryBsonTypeThatTheModelLacksAreSkipped() {
    Org org = orgs.create(acme().address(Org.Address.of("a", "b")).build());
    BsonDocument document =
        BsonDocument.parse(
            """
        {a: 1.5, b: 'text', c: {d: [1]}, e: [{}], f: {$binary: {base64: 'AQI=', subType: '00'}}, g: {$binary: {base64: 'AQI=', subType: '02'}},
         h: {$undefined: true}, i: {$oid: '5f0000000000000000000001'}, j: true, k: {$date: 1}, l: null,
         m: {$regularExpression: {pattern: 'a', options: 'i'}},
         o: {$code: 'x'}, p: {$symbol: 'x'}, q: {$code: 'x', $scope: {a: 1}}, r: 1, s: {$timestamp: {t: 1, i: 2}}, t: {$numberLong: '1'},
         u: {$numberDecimal: '1'}, v: {$minKey: 1}, w: {$maxKey: 1}}""");
    document.put("n", new BsonDbPointer("c", new ObjectId()));
    assertThat(document.values().stream().map(BsonValue::getBsonType).distinct())
        .hasSize(BsonType.values().length - 1);
    document.putAll(collection.find(BsonDocument.class).first());

    assertThat(orgs.getModelMapper().toObject(document)).isEqualTo(org);
    assertThat(
            orgs.getModelMapper()
                .codec()
                .decode(new BsonDocumentReader(document), DecoderContext.builder().build()))
        .isEqualTo(org);
  }

  @Test
  void theCodecReadsSeveralRowsFromOneReply() {
    List<Org> all = createWithCounters(1, 2, 3);

    assertThat(orgs.getCollection().find(Org.class).sort(ascending("_id")))
        .containsExactlyElementsOf(all);
  }

  @Test
  void whatTheServerCannotHoldIsRefusedWithItsLimit() {
    Org org = orgs.create(acme().build());
    PartialOrg huge = acme().plan("x".repeat(16 * 1024 * 1024)).build();

    assertThat(errorsOf(() -> orgs.create(huge)))
        .containsExactly("The row is larger than MongoDB's limit of 16 MB for a document");
    assertThat(errorsOf(() -> orgs.update(org.id(), orgs.updateOf(huge))))
        .containsExactly("The row is larger than MongoDB's limit of 16 MB for a document");
    assertThat(errorsOf(() -> orgs.update(org.id(), patch("{price:" + "1".repeat(35) + "}"))))
        .singleElement()
        .asString()
        .startsWith("price is beyond MongoDB's limit of 34 significant digits");
    assertThat(errorsOf(() -> orgs.findByQuery(gt("price", new BigDecimal("1e9999")))))
        .singleElement()
        .asString()
        .contains("MongoDB's limit");
    assertThat(orgs.iterateAll()).containsExactly(org);
  }
}
