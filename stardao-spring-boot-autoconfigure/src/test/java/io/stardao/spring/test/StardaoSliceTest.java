package io.stardao.spring.test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.exception.DataConflictException;
import io.stardao.jackson.StardaoModule;
import io.stardao.testing.Org;
import io.stardao.validation.ModelValidator;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.BootstrapUtils;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import tools.jackson.databind.json.JsonMapper;

@StardaoTest
class StardaoSliceTest {
  @Autowired Components.Orgs orgs;
  @Autowired Components.OrgsInMemory inMemory;

  @BeforeEach
  void seed() {
    orgs.create(Org.acme().build());
    inMemory.create(Org.acme().build());
  }

  @RepeatedTest(2)
  void eachTestSeesOnlyItsOwnRowsAndKeepsTheIndexes() {
    assertThat(orgs.iterateAll()).hasSize(1);
    assertThat(inMemory.iterateAll()).hasSize(1);
    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> orgs.create(Org.acme().build()));
  }

  @StardaoTest(properties = "spring.stardao.mongodb.embedded.enabled=false")
  static class OnTheApplicationsServer {}

  @Test
  void switchingTheEmbeddedServerOffKeepsTheApplicationsConnection() {
    assertThat(
            BootstrapUtils.resolveTestContextBootstrapper(OnTheApplicationsServer.class)
                .buildMergedContextConfiguration()
                .getPropertySourceProperties())
        .noneMatch(property -> property.startsWith("spring.mongodb."));
  }

  @Nested
  class Inner {
    @RepeatedTest(2)
    void nestedTestsStartEmptyToo() {
      assertThat(orgs.iterateAll()).hasSize(1);
    }
  }

  @Test
  void onlyWhatDaosNeedIsLoaded(@Autowired ApplicationContext context) {
    assertThat(List.of(ModelValidator.class, JsonMapper.class, StardaoModule.class))
        .allMatch(type -> context.getBeanNamesForType(type).length == 1);
    assertThat(
            List.of(Components.Billing.class, Components.OrgsOnDynamo.class, DynamoDbClient.class))
        .allMatch(type -> context.getBeanNamesForType(type).length == 0);
  }
}
