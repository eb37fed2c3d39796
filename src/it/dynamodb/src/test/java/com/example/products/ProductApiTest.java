package com.example.products;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.testing.Dynalite;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.web.servlet.client.RestTestClient;
import org.springframework.util.ClassUtils;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

@SpringBootTest(
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {
      "server.address=127.0.0.1",
      "spring.cloud.aws.region.static=us-east-1",
      "spring.cloud.aws.credentials.access-key=test",
      "spring.cloud.aws.credentials.secret-key=test",
      "spring.cloud.aws.dynamodb.table-prefix=shop_",
      "spring.stardao.dynamodb.table-suffix=_v1"
    })
class ProductApiTest {
  @AutoClose private static final Dynalite SERVER = Dynalite.start();

  private final RestTestClient client;

  ProductApiTest(@LocalServerPort int port) {
    client =
        RestTestClient.bindToServer(new JdkClientHttpRequestFactory())
            .baseUrl("http://127.0.0.1:" + port)
            .defaultHeader("Content-Type", "application/json")
            .build();
  }

  @DynamicPropertySource
  static void endpoint(DynamicPropertyRegistry properties) {
    properties.add("spring.cloud.aws.dynamodb.endpoint", SERVER::endpoint);
  }

  @Test
  void runsWithoutMongoDb() {
    assertThat(List.of("org.bson.types.ObjectId", "com.mongodb.client.MongoClient"))
        .noneMatch(name -> ClassUtils.isPresent(name, null));
  }

  @Test
  void tableIsCreatedWithItsPrefixAndSuffix(@Autowired DynamoDbClient dynamo) {
    assertThat(dynamo.listTables().tableNames()).containsExactly("shop_product_v1");
  }

  @Test
  void createsAndPatches() {
    Product tea =
        client
            .post()
            .uri("/products")
            .body("{\"name\":\"Tea\",\"price\":4,\"details\":{\"grams\":80}}")
            .exchange()
            .returnResult(Product.class)
            .getResponseBody();

    patch(tea.id(), "{\"price\":4.5}")
        .expectStatus()
        .isOk()
        .expectHeader()
        .valueEquals("ETag", "\"2\"");
    patch(tea.id(), "{\"price\":5}").expectStatus().isEqualTo(412);
    patch(tea.id(), "{\"price\":-1}")
        .expectStatus()
        .isBadRequest()
        .expectBody()
        .jsonPath("errors[0].field")
        .isEqualTo("price");
    patch(UUID.randomUUID(), "{\"price\":5}").expectStatus().isNotFound();
  }

  private RestTestClient.ResponseSpec patch(UUID id, String json) {
    return client
        .patch()
        .uri("/products/{id}", id)
        .header("If-Match", "\"1\"")
        .body(json)
        .exchange();
  }
}
