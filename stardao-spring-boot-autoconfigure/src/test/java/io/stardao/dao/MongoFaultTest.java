package io.stardao.dao;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.Org.acme;
import static io.stardao.testing.Org.patch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.TableSetupException;
import io.stardao.jackson.JsonHelper;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.ProxiedMongo;
import io.stardao.testing.Wire;
import io.stardao.update.ExpectedVersion;
import java.time.Instant;
import java.util.Collections;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class MongoFaultTest extends FaultContract {
  @AutoClose private static final ProxiedMongo MONGO = new ProxiedMongo();

  MongoFaultTest() {
    super(
        MONGO.proxy(),
        new AbstractMongoDao<Org, PartialOrg, Long, String>(
            Org.class, PartialOrg.class, MONGO.newCollection()) {},
        new Dialect(
            "find",
            "insert",
            "findAndModify",
            "delete",
            "{ok:0, code:462, errmsg:'rate limit exceeded', errorLabels:['NoWritesPerformed']}"));
  }

  @Test
  void aNestedPatchSetsLeavesOnConditionThatTheParentIsAnObject() {
    orgs.updateAndLoad(
        id,
        patch("{address:{city:'$c', zip:null}}").expecting(ExpectedVersion.of(0, 1)),
        Instant.EPOCH);

    JsonNode command = proxy.takeRequests().get(0).json();
    assertThat(command.get("query"))
        .isEqualTo(
            JsonHelper.object(
                "{_id:"
                    + id
                    + ", $and:[{$or:[{version:{$in:[0, 1, null]}}, {version:{$type:6}}]}, {address:{$type:'object', $not:{$type:'array'}}}]}",
                JsonNode.class));
    assertThat(command.get("update"))
        .isEqualTo(
            JsonHelper.object(
                "{$set:{'address.city':'$c', updatedAt:{$date:'1970-01-01T00:00:00Z'}}, $unset:{'address.postcode':''}, $inc:{version:1}}",
                JsonNode.class));
  }

  @Test
  void aKeyThatNoPathCanNameTakesACompareAndSetOfItsMap() {
    orgs.update(id, patch("{settings:{a:'1'}}"));
    proxy.reset();

    orgs.updateAndLoad(id, patch("{settings:{'example.com':'2'}}"));

    JsonNode command = proxy.takeRequests().get(1).json();
    assertThat(command.at("/query/$and").toString())
        .isEqualTo("[{\"settings\":{\"$eq\":{\"a\":\"1\"}}}]");
    assertThat(command.at("/update/$set/settings").toString())
        .isEqualTo("{\"a\":\"1\",\"example.com\":\"2\"}");
  }

  @Test
  void aKeyThatAnOldServerCannotStoreIsTheClientsError() {
    proxy.answer(
        "update",
        "{ok:1, n:0, writeErrors:[{index:0, code:52, errmsg:'The dollar ($) prefixed field is not valid for storage.'}]}");

    assertThat(errorsOf(() -> orgs.update(id, patch("{settings:{$a:'b'}}"))))
        .singleElement()
        .asString()
        .contains("starts with $");
  }

  @Test
  void aCollectionWithNoIndexesIsCreatedThroughItsIdIndexWithNoOptions() {
    orgs.dropAndInitTable();

    assertThat(proxy.takeRequests())
        .filteredOn(request -> request.operation().equals("createIndexes"))
        .singleElement()
        .satisfies(
            request ->
                assertThat(request.json().get("indexes"))
                    .hasToString("[{\"key\":{\"_id\":1},\"name\":\"_id_\"}]"));
  }

  @Test
  void aLatePageSeeksInsteadOfSkipping() {
    orgs.create(acme().id(0L).build());
    String cursor = orgs.list(null, 1).getNext();
    proxy.reset();

    orgs.list(cursor, 1);

    JsonNode find = proxy.takeRequests().get(0).json();
    assertThat(find.has("skip")).isFalse();
    assertThat(find.get("limit").asInt()).isEqualTo(2);
    assertThat(find.get("filter").toString()).contains("{\"_id\":{\"$gt\":0}}");
  }

  @Test
  void aDuplicateIsNamedFromItsIndexsNameWhereIndexesMayNotBeListed() {
    proxy.answer(
        "insert",
        "{ok:1, n:0, writeErrors:[{index:0, code:11000, errmsg:'E11000 duplicate key error collection: test.org index: url_1_address.postcode_-1 collation: { locale: \"en\" } dup key: { url: \"index: name_1 dup key\" }'}]}");
    proxy.answer("listIndexes", Wire.mongoError(13, "not authorized"));

    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> orgs.create(acme().build()))
        .withMessage("Another Org has the same website and address.zip");
  }

  @Test
  void aBatchThatIsCutOffReportsEveryRow() {
    proxy.dropReply("insert");

    DataBatchException e =
        catchThrowableOfType(
            DataBatchException.class,
            () -> orgs.createAll(Collections.nCopies(1200, acme().build())));

    assertThat(e.getFailures().values())
        .hasSize(1200)
        .filteredOn(failure -> ((DataUnavailableException) failure).isOutcomeUnknown())
        .hasSize(1000);
    assertThat(orgs.iterateAll()).hasSize(1001);
  }

  @ParameterizedTest
  @CsvSource({"13, DENIED", "50, TIMED_OUT", "85, CONFLICT", "11000, CONFLICT"})
  void aFailedSetUpSaysWhy(int code, TableSetupException.Reason reason) {
    orgs.dropTable();
    proxy.answer("createIndexes", Wire.mongoError(code, "scripted"));

    assertThatExceptionOfType(TableSetupException.class)
        .isThrownBy(orgs::initTable)
        .extracting(TableSetupException::getReason)
        .isEqualTo(reason);
  }
}
