package io.stardao.spring.mongodb;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.spring.Contexts;
import io.stardao.testing.TestMongo;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.MapPropertySource;

/** A test that asks for the embedded server must not reach the application's own database. */
@ExtendWith(OutputCaptureExtension.class)
class EmbeddedInTestsTest {
  private static final String IN_BOOT_TEST =
      "org.springframework.boot.test.context.SpringBootTestContextBootstrapper=true";

  private final String uri = "spring.mongodb.uri=" + TestMongo.uri();

  private final ApplicationContextRunner uriInTheApplicationsFile =
      Contexts.mongo()
          .withInitializer(
              context ->
                  context
                      .getEnvironment()
                      .getPropertySources()
                      .addLast(
                          new MapPropertySource(
                              "application.yml", Map.of("spring.mongodb.uri", TestMongo.uri()))));

  private static boolean usesTheUri(ApplicationContextRunner runner) {
    AtomicBoolean uses = new AtomicBoolean();
    runner
        .withPropertyValues("spring.mongodb.database=unused")
        .run(
            context ->
                uses.set(
                    context
                        .getBean(MongoConnectionDetails.class)
                        .getConnectionString()
                        .getHosts()
                        .contains("127.0.0.1:" + TestMongo.port())));
    return uses.get();
  }

  @Test
  void aTestsOwnRequestForTheEmbeddedServerWins() {
    assertThat(usesTheUri(uriInTheApplicationsFile.withPropertyValues(IN_BOOT_TEST))).isFalse();
  }

  @Test
  void outsideATestTheConnectionWins() {
    assertThat(usesTheUri(uriInTheApplicationsFile)).isTrue();
  }

  @Test
  void aConnectionThatIsSetAsStronglyWinsButNotSilently(CapturedOutput output) {
    assertThat(usesTheUri(Contexts.mongo().withPropertyValues(IN_BOOT_TEST, uri))).isTrue();
    assertThat(output).contains("This test uses the MongoDB server of spring.mongodb.uri");
  }
}
