package io.stardao.spring.mongodb.internal.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.ConnectionString;
import com.mongodb.ServerAddress;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import io.stardao.exception.DataConflictException;
import io.stardao.spring.Contexts;
import io.stardao.spring.OrgDao;
import io.stardao.spring.internal.EmbeddedStore;
import io.stardao.spring.mongodb.StardaoMongoConnectionAutoConfiguration;
import io.stardao.testing.Org;
import io.stardao.testing.TestMongo;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.Status;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.boot.mongodb.health.MongoHealthIndicator;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class EmbeddedMongoTest {
  private static final String PATH = "spring.stardao.mongodb.embedded.path=";

  @TempDir Path folder;

  @Test
  void clientIsPointedAtALoopbackPort() {
    Contexts.mongo()
        .run(
            context ->
                assertThat(
                        context
                            .getBean(MongoClient.class)
                            .getClusterDescription()
                            .getClusterSettings()
                            .getHosts())
                    .singleElement()
                    .hasToString(
                        context
                            .getBean(EmbeddedMongo.class)
                            .getConnectionString()
                            .getHosts()
                            .get(0))
                    .extracting(ServerAddress::getHost)
                    .isEqualTo("127.0.0.1"));
  }

  @Test
  void bootsHealthIndicatorFindsItUp() {
    for (ApplicationContextRunner runner :
        List.of(Contexts.mongo(), inFile(folder.resolve("data.db")))) {
      runner.run(
          context ->
              assertThat(
                      new MongoHealthIndicator(context.getBean(MongoClient.class))
                          .health()
                          .getStatus())
                  .isEqualTo(Status.UP));
    }
  }

  @Test
  void offUnlessEnabled() {
    // Without Boot's own configuration, which would turn to localhost.
    new ApplicationContextRunner()
        .withConfiguration(AutoConfigurations.of(StardaoMongoConnectionAutoConfiguration.class))
        .run(context -> assertThat(context).doesNotHaveBean(MongoConnectionDetails.class));
  }

  @Test
  void configuredConnectionWins() {
    ApplicationContextRunner runner =
        Contexts.mongo().withPropertyValues("spring.mongodb.database=shop");
    for (ApplicationContextRunner configured :
        List.of(
            runner.withPropertyValues(
                "spring.mongodb.uri=" + TestMongo.uri(), "spring.data.mongodb.uri=kept-for-boot-3"),
            runner
                .withPropertyValues("spring.mongodb.uri=${NOT_SET}")
                .withBean(
                    MongoConnectionDetails.class,
                    () -> () -> new ConnectionString(TestMongo.uri())),
            runner.withBean(MongoClient.class, () -> MongoClients.create(TestMongo.uri())))) {
      configured.run(
          context ->
              assertThat(context)
                  .hasSingleBean(MongoDatabase.class)
                  .doesNotHaveBean(EmbeddedStore.class));
    }
  }

  @Test
  void missingLibraryIsNamed() {
    Contexts.mongo()
        .withClassLoader(new FilteredClassLoader("de.bwaldvogel"))
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .rootCause()
                    .hasMessageContaining("de.bwaldvogel:mongo-java-server,"));
    inFile(folder.resolve("data.db"))
        .withClassLoader(new FilteredClassLoader("de.bwaldvogel.mongo.backend.h2"))
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .rootCause()
                    .hasMessageContaining("mongo-java-server-h2-backend"));
  }

  @Test
  void fileHoldsEveryAcknowledgedWriteAndItsIndexes() {
    Path file = folder.resolve("new/folder/data.db");
    Path asKilled = folder.resolve("copy.db");
    List<Org> rows = new ArrayList<>();
    inFile(file)
        .run(
            context -> {
              OrgDao orgs = context.getBean(OrgDao.class);
              orgs.delete(orgs.create(Org.acme().slug("gone").build()).id());
              long id =
                  orgs.create(
                          Org.acme()
                              .price(BigDecimal.TEN)
                              .address(Org.Address.of("Main", "Oslo"))
                              .build())
                      .id();
              rows.add(orgs.updateAndLoad(id, Org.patch("{address:{city:'Bergen'}}")));
              // What a kill would leave: the file as it is while the server runs.
              Files.copy(file, asKilled);
            });

    for (Path reopened : List.of(file, asKilled)) {
      inFile(reopened)
          .withPropertyValues("spring.stardao.tables.init=verify")
          .run(
              context -> {
                OrgDao orgs = context.getBean(OrgDao.class);
                context.getBean(EmbeddedStore.class).emptyIfInMemory();
                assertThat(orgs.iterateAll()).containsExactlyElementsOf(rows);
                assertThatExceptionOfType(DataConflictException.class)
                    .isThrownBy(() -> orgs.create(Org.acme().build()));
                assertThat(orgs.create(Org.acme().slug("gone").build()).version()).isOne();
              });
    }
  }

  @Test
  void grownFileIsCompactedAtTheNextStartAndLosesNothing() throws IOException {
    Path file = folder.resolve("data.db");
    Path asKilled = folder.resolve("copy.db");
    inFile(file)
        .run(
            context -> {
              OrgDao orgs = context.getBean(OrgDao.class);
              IntStream.range(0, 150).forEach(i -> orgs.create(Org.acme().slug("org" + i).build()));
              Files.copy(file, asKilled);
              inFile(file)
                  .run(
                      second ->
                          assertThat(second).getFailure().hasStackTraceContaining("is in use"));
            });

    inFile(asKilled)
        .run(
            context -> {
              OrgDao orgs = context.getBean(OrgDao.class);
              assertThat(orgs.iterateAll()).hasSize(150);
              assertThatExceptionOfType(DataConflictException.class)
                  .isThrownBy(() -> orgs.create(Org.acme().slug("org149").build()));
            });
    assertThat(Files.size(asKilled)).isLessThan(Files.size(file) / 4);
  }

  @Test
  void fileInUseIsReported() {
    ApplicationContextRunner runner = inFile(folder.resolve("data.db"));
    runner.run(
        first ->
            runner.run(
                second ->
                    assertThat(second)
                        .getFailure()
                        .hasStackTraceContaining("data.db is in use by another application")));
  }

  @Test
  void fileOfAnotherKindIsReportedAndKept() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "my notes");

    inFile(notes)
        .run(
            context ->
                assertThat(context).getFailure().hasStackTraceContaining("cannot open " + notes));
    assertThat(notes).hasContent("my notes");
  }

  private static ApplicationContextRunner inFile(Path file) {
    return Contexts.mongo().withPropertyValues(PATH + file).withBean(OrgDao.class);
  }
}
