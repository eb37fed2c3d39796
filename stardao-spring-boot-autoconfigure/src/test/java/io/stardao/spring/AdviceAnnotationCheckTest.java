package io.stardao.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.dao.Dao;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.update.ExpectedVersion;
import org.junit.jupiter.api.Test;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor;
import org.springframework.security.core.AuthenticationException;
import org.springframework.transaction.annotation.Transactional;

/** Spring Security itself is the judge of what is guarded. */
class AdviceAnnotationCheckTest {
  private final ApplicationContextRunner secured =
      Contexts.core()
          .withConfiguration(AutoConfigurations.of(AopAutoConfiguration.class))
          .withBean(
              Advisor.class,
              AuthorizationManagerBeforeMethodInterceptor::preAuthorize,
              bean -> bean.setRole(BeanDefinition.ROLE_INFRASTRUCTURE))
          .withPropertyValues("spring.stardao.tables.init=none");

  @PreAuthorize("hasRole('ADMIN')")
  static class OnClass extends MemoryOrgs {}

  @Secured("ROLE_ADMIN")
  @Transactional
  interface Guarded extends Dao<Org, PartialOrg, Long, String> {}

  static class OnInterface extends MemoryOrgs implements Guarded {}

  static class OnOneForm extends MemoryOrgs {
    @Override
    @PreAuthorize("hasRole('ADMIN')")
    public void delete(Long id, ExpectedVersion expected) {
      super.delete(id, expected);
    }
  }

  static class OnEveryForm extends OnOneForm {
    @Override
    @PreAuthorize("hasRole('ADMIN')")
    public void delete(Long id) {
      super.delete(id);
    }

    @Override
    @PreAuthorize("hasRole('ADMIN')")
    public void delete(Long id, long version) {
      super.delete(id, version);
    }
  }

  @PreAuthorize("hasRole('ADMIN')")
  static class AdminService {
    private final MemoryOrgs orgs;

    AdminService(MemoryOrgs orgs) {
      this.orgs = orgs;
    }

    public void delete(long id) {
      orgs.delete(id);
    }
  }

  @Test
  void anAnnotationOnTheClassOrItsInterfaceIsReported() {
    assertThat(Contexts.risks(secured.withBean(OnClass.class)))
        .singleElement()
        .asString()
        .contains("OnClass has @PreAuthorize on its class", "Move it to a service");
    assertThat(Contexts.risks(secured.withBean(OnInterface.class))).hasSize(2);
  }

  @Test
  void anAnnotationOnOneFormIsReportedSinceAnotherPassesItBy() {
    ApplicationContextRunner runner = secured.withBean(OnOneForm.class);

    assertThat(Contexts.risks(runner))
        .singleElement()
        .asString()
        .contains("OnOneForm.delete has @PreAuthorize on only some of its 3 forms");
    runner.run(
        context -> {
          OnOneForm orgs = context.getBean(OnOneForm.class);
          orgs.delete(orgs.create(Org.acme().build()).id());
          assertThat(orgs.iterateAll()).isEmpty();
        });
  }

  @Test
  void bothRemediesWorkAndAreNotReported() {
    ApplicationContextRunner everyForm = secured.withBean(OnEveryForm.class);
    ApplicationContextRunner service =
        secured.withBean(MemoryOrgs.class).withBean(AdminService.class);

    assertThat(Contexts.risks(everyForm)).isEmpty();
    assertThat(Contexts.risks(service)).isEmpty();
    everyForm.run(
        context ->
            assertThatExceptionOfType(AuthenticationException.class)
                .isThrownBy(() -> context.getBean(OnEveryForm.class).delete(1L)));
    service.run(
        context ->
            assertThatExceptionOfType(AuthenticationException.class)
                .isThrownBy(() -> context.getBean(AdminService.class).delete(1L)));
  }
}
