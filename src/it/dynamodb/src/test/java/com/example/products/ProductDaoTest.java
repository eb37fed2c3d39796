package com.example.products;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.spring.test.StardaoTest;
import io.stardao.testing.Dynalite;
import java.math.BigDecimal;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

@StardaoTest(emptyExternalTables = true)
@Import(ProductDao.class)
class ProductDaoTest {
  @AutoClose private static final Dynalite SERVER = Dynalite.start();

  @TestConfiguration
  static class LocalDynamo {
    @Bean
    DynamoDbClient client() {
      return DynamoDbClient.builder()
          .endpointOverride(SERVER.endpoint())
          .region(Region.US_EAST_1)
          .credentialsProvider(
              StaticCredentialsProvider.create(AwsBasicCredentials.create("test", "test")))
          .build();
    }
  }

  @RepeatedTest(2)
  void startsEmpty(@Autowired ProductDao products) {
    products.create(PartialProduct.builder().name("Tea").price(BigDecimal.ONE).build());

    assertThat(products.scanAll()).hasSize(1);
  }
}
