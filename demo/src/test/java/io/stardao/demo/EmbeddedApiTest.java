package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import software.amazon.awssdk.core.SdkClient;

class EmbeddedApiTest extends ApiContract {
  EmbeddedApiTest() {
    super(Demo.onEmbedded());
  }

  @Test
  void noAwsClientIsMade() {
    assertThat(Demo.onEmbedded().context.getBeanNamesForType(SdkClient.class)).isEmpty();
  }
}
