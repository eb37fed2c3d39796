package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import software.amazon.awssdk.core.SdkClient;

class MongoApiTest extends ApiContract {
  MongoApiTest() {
    super(Demo.onMongo());
  }

  @Test
  void noAwsClientIsMade() {
    assertThat(Demo.onMongo().context.getBeanNamesForType(SdkClient.class)).isEmpty();
  }
}
