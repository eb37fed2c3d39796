package io.stardao.dao;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.FaultProxy;
import io.stardao.testing.ProxiedMongo;
import java.util.List;
import org.junit.jupiter.api.AutoClose;

class MongoLookupFaultTest extends LookupFaultContract {
  @AutoClose private static final ProxiedMongo MONGO = new ProxiedMongo();

  MongoLookupFaultTest() {
    super(MONGO.proxy(), List.of("insert", "update", "findAndModify", "delete"));
  }

  @Override
  <M> Dao<M, M, Long, String> dao(Class<M> model) {
    return new AbstractMongoDao<>(model, model, MONGO.newCollection()) {};
  }

  @Override
  void assertReadsOnlyTheIndex(FaultProxy.Request request) {
    assertThat(request.json().get("hint").asString()).isEqualTo("author_1_written_1__id_1");
    assertThat(request.body()).contains("{\"author\": {\"$eq\": \"a1\"}").doesNotContain("skip");
    if (request.operation().equals("find")) {
      assertThat(request.json().get("sort").toString())
          .isIn("{\"written\":1,\"_id\":1}", "{\"written\":-1,\"_id\":-1}");
    }
  }
}
