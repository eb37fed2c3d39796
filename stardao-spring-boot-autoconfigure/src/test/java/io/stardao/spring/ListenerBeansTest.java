package io.stardao.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.dao.DaoContext;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.transaction.WriteListener;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;

class ListenerBeansTest {
  private static final List<String> HEARD = new ArrayList<>();

  @Configuration(proxyBeanMethods = false)
  static class Listeners {
    @Bean
    @Order(2)
    WriteListener<Org> needsItsOwnDao(MemoryOrgs orgs) {
      return change -> HEARD.add("committed before: " + orgs.streamAll().count());
    }

    @Bean
    @Order(1)
    WriteListener<Object> ofEveryModel() {
      return change -> HEARD.add("any");
    }

    @Bean
    WriteListener<Number> ofAnotherModel() {
      return change -> HEARD.add("number");
    }
  }

  private final ApplicationContextRunner runner =
      Contexts.core().withUserConfiguration(Listeners.class);

  @BeforeEach
  void forget() {
    HEARD.clear();
  }

  @Test
  void beansHearTheirModelsInOrderAndMayDependOnTheDao() {
    runner
        .withBean(MemoryOrgs.class)
        .run(context -> context.getBean(MemoryOrgs.class).create(Org.acme().build()));

    assertThat(HEARD).containsExactly("any", "committed before: 0");
  }

  @Test
  void theyAlsoHearADaoWithAContextOfItsOwn() {
    class OwnContext extends InMemoryDao<Org, PartialOrg, Long, String> {
      OwnContext() {
        super(Org.class, PartialOrg.class, DaoContext.defaults());
      }
    }

    runner
        .withBean(MemoryOrgs.class)
        .withBean(OwnContext.class, OwnContext::new)
        .run(context -> context.getBean(OwnContext.class).create(Org.acme().build()));

    assertThat(HEARD).containsExactly("any", "committed before: 0");
  }

  @Test
  void aBeanThatDoesNotSayItsModelStopsTheStart() {
    WriteListener<Org> listener = change -> HEARD.add("untyped");

    runner
        .withBean(MemoryOrgs.class)
        .withBean("untyped", WriteListener.class, () -> listener)
        .run(
            context ->
                assertThat(context)
                    .getFailure()
                    .hasStackTraceContaining("'untyped' does not say which model it hears"));
  }
}
