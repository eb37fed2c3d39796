package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import io.stardao.testing.ApplicationMongo;
import io.stardao.testing.RealMongo;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

class TimeoutsTest {
  @Test
  void bothClientsHaveATimeout() {
    MongoClient mongo = Demo.onEmbedded().context.getBean(MongoClient.class);
    DynamoDbClient dynamo = Demo.onDynamo().context.getBean(DynamoDbClient.class);

    assertThat(mongo.getTimeout(TimeUnit.SECONDS)).isEqualTo(10);
    assertThat(dynamo.serviceClientConfiguration().overrideConfiguration().apiCallTimeout())
        .contains(Duration.ofSeconds(10));
  }

  @Test
  @RealMongo
  void aStalledServerFailsRequestsAndTheHealthCheck() {
    String uri = ApplicationMongo.newDatabaseUri("TimeoutsTest");
    try (Demo demo = new Demo("--spring.mongodb.uri=" + uri + "&appName=stalled&timeoutMS=3000");
        MongoClient admin = MongoClients.create(uri)) {
      assertThat(demo.context.getBean(MongoClient.class).getTimeout(TimeUnit.SECONDS)).isEqualTo(3);
      stall(admin, "alwaysOn");
      try {
        var health = demo.sendAsync("GET", "/actuator/health", "");

        assertThat(demo.get("/orgs/1").status()).isEqualTo(503);
        assertThat(health.join().status()).isEqualTo(503);
      } finally {
        stall(admin, "off");
      }
    }
  }

  private static void stall(MongoClient admin, String mode) {
    admin
        .getDatabase("admin")
        .runCommand(
            Document.parse(
                """
                {configureFailPoint: 'failCommand', mode: '%s', data: {appName: 'stalled',
                 failCommands: ['find', 'listDatabases', 'hello'],
                 blockConnection: true, blockTimeMS: 5000}}"""
                    .formatted(mode)));
  }
}
