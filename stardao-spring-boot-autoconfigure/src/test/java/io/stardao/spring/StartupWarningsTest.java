package io.stardao.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Unique;
import io.stardao.dao.Dao;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.web.StardaoWebMvcAutoConfiguration;
import io.stardao.tenant.TenantId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** What is said at start, and does not stop it even under {@code checks=fail}. */
@ExtendWith(OutputCaptureExtension.class)
class StartupWarningsTest {
  private static final String FAIL = "spring.stardao.checks=fail";

  record Unindexed(@Id String id, @TenantId String tenant) {}

  record Listed(@Id String id, @TenantId @Indexed String tenant) {}

  @StoredLike(StoredLike.Mapper.ENHANCED_CLIENT)
  record Shared(@Id String id, @Unique String mail) {}

  private static <M> ApplicationContextRunner with(Class<M> model) {
    return Contexts.core()
        .withPropertyValues(FAIL)
        .withBean(Dao.class, () -> new InMemoryDao<M, M, String, String>(model, model));
  }

  @Test
  void aTenantWithoutAnIndex(CapturedOutput output) {
    with(Listed.class).run(context -> assertThat(context).hasNotFailed());
    with(Unindexed.class).run(context -> assertThat(context).hasNotFailed());

    assertThat(output)
        .containsOnlyOnce("list filters the whole table")
        .contains("Unindexed.tenant");
  }

  @Test
  void aUniqueValueThatTheEnhancedClientAlsoWrites(CapturedOutput output) {
    with(Shared.class).run(context -> assertThat(context).hasNotFailed());

    assertThat(output).contains("Shared.mail is @Unique", "run RowRepair");
  }

  @Test
  void webFluxsStarterInAServletApplication(CapturedOutput output) {
    WebApplicationContextRunner runner =
        new WebApplicationContextRunner()
            .withPropertyValues(FAIL)
            .withConfiguration(
                AutoConfigurations.of(
                    StardaoAutoConfiguration.class, StardaoWebMvcAutoConfiguration.class));

    runner
        .withPropertyValues("spring.main.web-application-type=servlet")
        .run(context -> assertThat(context).hasNotFailed());
    runner.run(context -> assertThat(context).hasNotFailed());

    assertThat(output)
        .containsOnlyOnce("reactive routes answer 404")
        .contains("spring.main.web-application-type=reactive");
  }
}
