package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.MongoClient;
import org.junit.jupiter.api.Test;

class DynamoApiTest extends ApiContract {
  DynamoApiTest() {
    super(Demo.onDynamo());
  }

  @Test
  void noMongoClientIsMade() {
    assertThat(Demo.onDynamo().context.getBeanNamesForType(MongoClient.class)).isEmpty();
  }
}
