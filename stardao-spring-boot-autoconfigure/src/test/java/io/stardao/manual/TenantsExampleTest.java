package io.stardao.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.memory.InMemoryDao;
import io.stardao.spring.Contexts;
import io.stardao.tenant.TenantId;
import io.stardao.tenant.TenantProvider;
import io.stardao.tenant.Tenants;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.Jwt;

/** The code of the page on tenants. */
class TenantsExampleTest {
  // docs:start model
  @AutoPartial
  record Ticket(
      @Id UUID id,
      @TenantId @Indexed(sortBy = "createdAt") String tenant,
      @Unique(within = "tenant") long number,
      @Updatable @Indexed(within = "tenant", sortBy = "createdAt") String status,
      @CreatedAt Instant createdAt) {}

  // docs:end model

  static class Tickets extends InMemoryDao<Ticket, PartialTicket, UUID, String> {
    Tickets() {
      super(Ticket.class, PartialTicket.class);
    }
  }

  @Configuration(proxyBeanMethods = false)
  static class Application {
    // docs:start provider
    @Bean
    TenantProvider tenantFromToken() {
      return () -> {
        Authentication user = SecurityContextHolder.getContext().getAuthentication();
        return user != null && user.getPrincipal() instanceof Jwt token
            ? Optional.ofNullable(token.getClaimAsString("org_id"))
            : Optional.empty();
      };
    }
    // docs:end provider
  }

  private static void signIn(String claim, String value) {
    Jwt token = Jwt.withTokenValue("t").header("alg", "none").claim(claim, value).build();
    SecurityContextHolder.getContext()
        .setAuthentication(new TestingAuthenticationToken(token, null));
  }

  @AfterEach
  void signOut() {
    SecurityContextHolder.clearContext();
  }

  @Test
  void theTokensClaimDecidesWhichRowsThereAre() {
    Contexts.core()
        .withUserConfiguration(Application.class)
        .withBean(Tickets.class)
        .run(
            context -> {
              Tickets tickets = context.getBean(Tickets.class);
              signIn("org_id", "acme");
              Ticket ticket =
                  tickets.create(PartialTicket.builder().number(1L).status("open").build());
              signIn("org_id", "globex");
              assertThat(tickets.loadOpt(ticket.id())).isEmpty();
              signIn("sub", "somebody");
              assertThatIllegalStateException().isThrownBy(() -> tickets.load(ticket.id()));

              // docs:start scopes
              long open =
                  Tenants.callAs(
                      "acme", () -> tickets.lookup(PartialTicket.STATUS, "open").count());
              List<Ticket> everyones = Tenants.callAcross(() -> tickets.streamAll().toList());
              // docs:end scopes

              assertThat(open).isOne();
              assertThat(everyones).extracting(Ticket::tenant).containsExactly("acme");
            });
  }
}
