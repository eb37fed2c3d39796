package io.stardao.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.CreatedBy;
import io.stardao.dao.AuditorProvider;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.testing.Org;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.data.domain.AuditorAware;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;

class ActingUserTest {
  record Note(Long id, @CreatedBy Optional<Long> author) {}

  static class Notes extends InMemoryDao<Note, Note, Long, Long> {
    Notes() {
      super(Note.class, Note.class);
    }
  }

  static class Providers {
    @Bean
    AuditorProvider<String> name() {
      return () -> Optional.of("provider");
    }
  }

  static class SpringData {
    @Bean
    AuditorAware<String> awareName() {
      return () -> Optional.of("aware");
    }

    @Bean
    AuditorAware<Long> awareNumber() {
      return () -> Optional.of(7L);
    }
  }

  static class Preferred {
    @Bean
    @Primary
    AuditorProvider<String> preferred() {
      return () -> Optional.of("preferred");
    }
  }

  static class Rival implements AuditorProvider<String> {
    @Override
    public Optional<String> getCurrentAuditor() {
      return Optional.of("rival");
    }
  }

  private final ApplicationContextRunner runner =
      Contexts.core().withBean(MemoryOrgs.class).withBean(Notes.class);

  @BeforeEach
  void logIn() {
    SecurityContextHolder.getContext()
        .setAuthentication(new TestingAuthenticationToken("ann", "", "USER"));
  }

  @AfterEach
  void logOut() {
    SecurityContextHolder.clearContext();
  }

  @Test
  void principalStampsOnlyStrings() {
    assertStamps(runner, "ann", null);
  }

  @Test
  void anonymousUserIsNobody() {
    SecurityContextHolder.getContext()
        .setAuthentication(
            new AnonymousAuthenticationToken(
                "key", "anonymousUser", AuthorityUtils.createAuthorityList("ANONYMOUS")));
    assertStamps(runner, null, null);
  }

  @Test
  void auditorAwareOutranksThePrincipal() {
    assertStamps(runner.withUserConfiguration(SpringData.class), "aware", 7L);
  }

  @Test
  void providerOutranksAuditorAwareForItsOwnTypeOnly() {
    assertStamps(runner.withUserConfiguration(SpringData.class, Providers.class), "provider", 7L);
  }

  @Test
  void withoutTheLibrariesNobodyIsKnown() {
    assertStamps(
        runner.withClassLoader(
            new FilteredClassLoader("org.springframework.security", "org.springframework.data")),
        null,
        null);
  }

  @Test
  void twoProvidersOfOneTypeNeedAPrimary() {
    ApplicationContextRunner two =
        runner.withUserConfiguration(Providers.class).withBean(Rival.class);

    two.run(
        context ->
            assertThat(context)
                .getFailure()
                .rootCause()
                .hasMessageContainingAll("name", "Rival", "@Primary"));
    assertStamps(two.withUserConfiguration(Preferred.class), "preferred", null);
  }

  private static void assertStamps(ApplicationContextRunner runner, String name, Long number) {
    runner.run(
        context -> {
          assertThat(context.getBean(MemoryOrgs.class).create(Org.acme().build()).createdBy())
              .isEqualTo(Optional.ofNullable(name));
          assertThat(context.getBean(Notes.class).create(new Note(1L, Optional.empty())).author())
              .isEqualTo(Optional.ofNullable(number));
        });
  }
}
