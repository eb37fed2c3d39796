package io.stardao.repair;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoCollection;
import io.stardao.dao.Dao;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.model.FieldRef;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Backend;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import org.bson.Document;

/** One table on a server, which several releases of a model use in turn or side by side. */
final class SharedTable {
  private final Backend backend;
  private final MongoCollection<Document> collection = TestMongo.newCollection();
  private final String name = TestDynamo.newTableName();

  SharedTable(Backend backend) {
    this.backend = backend;
  }

  /** Starts an instance of the application with this model, which sets its table up. */
  <M> Dao<M, M, String, String> deploy(Class<M> model) {
    Dao<M, M, String, String> dao = withoutSetUp(model);
    dao.initTable();
    return dao;
  }

  <M> Dao<M, M, String, String> withoutSetUp(Class<M> model) {
    return backend == Backend.MONGODB
        ? new AbstractMongoDao<>(model, model, collection) {}
        : new AbstractDynamoDao<>(model, model, TestDynamo.client(), name) {};
  }

  /** Expects the same report from a check and from the repair, and nothing left to do after it. */
  static RepairReport repairOnce(Dao<?, ?, ?, ?> dao) {
    RepairReport found = RowRepair.of(dao).verify();
    RepairReport done = RowRepair.of(dao).repair();
    assertThat(found).usingRecursiveComparison().ignoringFields("elapsed").isEqualTo(done);
    assertThat(RowRepair.of(dao).verify())
        .extracting(RepairReport::repaired, RepairReport::staleClaims, RepairReport::bad)
        .containsExactly(0L, 0L, done.bad());
    return done;
  }

  static <M, V> FieldRef<M, V> field(Class<M> model, String name, Class<V> type) {
    return FieldRef.of(model, name, type);
  }
}
