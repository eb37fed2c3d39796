package io.stardao.spring.mongodb;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoDatabase;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.spring.Contexts;
import io.stardao.spring.OrgDao;
import io.stardao.spring.internal.EmbeddedStore;
import io.stardao.testing.Org;
import io.stardao.testing.TestMongo;
import java.util.UUID;
import org.bson.Document;
import org.bson.RawBsonDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.data.mongodb.core.MongoTemplate;

class MongoDatabaseTest {
  private final ApplicationContextRunner runner =
      Contexts.mongo().withPropertyValues("spring.mongodb.database=shop");

  @Test
  void databaseIsSpringDatasOwn() {
    runner
        .withBean(OrgDao.class)
        .run(
            context -> {
              context.getBean(OrgDao.class).create(Org.acme().build());
              assertThat(context.getBean(MongoDatabase.class).getName()).isEqualTo("shop");
              assertThat(
                      context.getBean(MongoTemplate.class).findAll(Document.class, "secret_table"))
                  .hasSize(1);
            });
  }

  @Test
  void withoutSpringDataItComesFromTheClient() {
    runner
        .withClassLoader(new FilteredClassLoader("org.springframework.data"))
        .run(
            context -> {
              assertThat(context).doesNotHaveBean(MongoTemplate.class);
              assertThat(context.getBean(MongoDatabase.class).getName()).isEqualTo("shop");
            });
  }

  @Test
  void ownDatabaseWins() {
    MongoDatabase own = TestMongo.database();
    runner
        .withBean(MongoDatabase.class, () -> own)
        .run(context -> assertThat(context).getBean(MongoDatabase.class).isSameAs(own));
  }

  @Test
  void withoutTheDriverThereIsNoDatabaseAndNoServer() {
    runner
        .withClassLoader(new FilteredClassLoader("com.mongodb"))
        .run(
            context ->
                assertThat(context)
                    .doesNotHaveBean(MongoDatabase.class)
                    .doesNotHaveBean(EmbeddedStore.class));
  }

  record Token(UUID id) {}

  static class Tokens extends AbstractMongoDao<Token, Token, UUID, String> {
    Tokens(MongoDatabase database) {
      super(Token.class, Token.class, database.getCollection("token"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "unrelated=1, 4",
    "spring.mongodb.representation.uuid=java-legacy, 3",
    "spring.stardao.mongodb.uuid-representation=java-legacy, 3"
  })
  void uuidsFollowOurPropertyThenBootsThenTheStandard(String property, byte subtype) {
    runner
        .withPropertyValues(property)
        .withBean(Tokens.class)
        .run(
            context -> {
              Tokens tokens = context.getBean(Tokens.class);
              tokens.create(new Token(UUID.randomUUID()));
              assertThat(
                      tokens
                          .getCollection()
                          .find(RawBsonDocument.class)
                          .first()
                          .getBinary("_id")
                          .getType())
                  .isEqualTo(subtype);
            });
  }
}
