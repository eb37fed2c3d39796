package io.stardao.spring.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.ValidCreate;
import io.stardao.spring.Contexts;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.spring.StardaoAutoConfiguration;
import io.stardao.spring.StardaoJacksonAutoConfiguration;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.update.Create;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.codec.autoconfigure.CodecsAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.jackson2.autoconfigure.Jackson2AutoConfiguration;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.webflux.autoconfigure.WebFluxAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import reactor.core.publisher.Mono;

class WebFluxTest {
  @RestController
  static class Handlers {
    private final MemoryOrgs orgs;

    Handlers(MemoryOrgs orgs) {
      this.orgs = orgs;
    }

    @PostMapping("/valid-create")
    Org validCreate(@RequestBody @ValidCreate PartialOrg org) {
      return orgs.create(org);
    }

    @PostMapping("/orgs")
    Org create(@RequestBody Create<PartialOrg> org) {
      return orgs.createFrom(org);
    }

    @PostMapping("/bare")
    Mono<Org> bare(@RequestBody Mono<PartialOrg> org) {
      return org.map(orgs::create);
    }

    @PatchMapping("/orgs/{id}")
    Mono<Org> patch(@PathVariable long id, @RequestBody Mono<Update<PartialOrg>> body) {
      return body.map(update -> orgs.updateAndLoad(id, update));
    }

    @PatchMapping("/own-header")
    Org withHeader(
        @RequestBody Update<PartialOrg> update, @RequestHeader("If-Match") String header) {
      return orgs.updateAndLoad(1L, update.expecting(ExpectedVersion.fromIfMatch(header)));
    }

    @DeleteMapping("/orgs/{id}")
    void delete(@PathVariable long id, ExpectedVersion expected) {
      orgs.delete(id, expected);
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .PATCH(
              "/route",
              request ->
                  request
                      .bodyToMono(new ParameterizedTypeReference<Update<PartialOrg>>() {})
                      .flatMap(
                          update -> ServerResponse.ok().bodyValue(orgs.updateAndLoad(1L, update))))
          .build();
    }
  }

  @Test
  void reportPointsToCreateAndToSpringMvc() {
    assertThat(Contexts.risks(runner("jackson")))
        .satisfiesExactly(
            risk -> assertThat(risk).contains(".bare(Mono) takes PartialOrg"),
            risk -> assertThat(risk).contains(".validCreate(", "Create<P>", "Spring MVC"));
  }

  @EachJackson
  void requestsThatCannotBeGuardedChangeNothing(String jackson) {
    runner(jackson)
        .run(
            context -> {
              WebTestClient client = WebTestClient.bindToApplicationContext(context).build();

              send(client, "POST /valid-create", "{'name':'x','slug':'x','plan':'GOLD'}", null)
                  .expectStatus()
                  .is5xxServerError();
              for (String request :
                  List.of("PATCH /orgs/1", "PATCH /route", "DELETE /orgs/1", "PATCH /own-header")) {
                send(client, request, "{'name':'x'}", "\"7\"").expectStatus().isEqualTo(412);
              }
              assertThat(context.getBean(MemoryOrgs.class).iterateAll())
                  .extracting(Org::name)
                  .containsExactly("Acme");
            });
  }

  @EachJackson
  void otherRequestsWorkAndFailWithTheirOwnStatus(String jackson) {
    runner(jackson)
        .run(
            context -> {
              WebTestClient client = WebTestClient.bindToApplicationContext(context).build();

              send(client, "PATCH /own-header", "{'name':'x'}", "\"1\"").expectStatus().isOk();
              send(client, "PATCH /route", "", null)
                  .expectStatus()
                  .isBadRequest()
                  .expectBody()
                  .jsonPath("detail")
                  .isEqualTo("The body must be a JSON object");
              send(client, "PATCH /route", "{'name':'y'}", "\"2\"")
                  .expectBody()
                  .jsonPath("version")
                  .isEqualTo(3);
              send(client, "POST /orgs", "{'name':'x','slug':'x'}", null).expectStatus().isOk();
              send(client, "POST /orgs", "{'name':'x','slug':'x','plan':'GOLD'}", null)
                  .expectStatus()
                  .isBadRequest();
              send(client, "PATCH /orgs/2", "{'name':'x'}", null).expectStatus().isNotFound();
              send(client, "PATCH /orgs/1", "{'name':[]}", null).expectStatus().isBadRequest();
              send(client, "PATCH /orgs/1", "{'plan':'x'}", null)
                  .expectStatus()
                  .isBadRequest()
                  .expectHeader()
                  .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                  .expectBody()
                  .jsonPath("errors[0].field")
                  .isEqualTo("plan");
              send(client, "DELETE /orgs/1", "", "\"3\"").expectStatus().isOk();
            });
  }

  @SuppressWarnings("removal")
  private static ReactiveWebApplicationContextRunner runner(String jackson) {
    return new ReactiveWebApplicationContextRunner()
        .withConfiguration(
            AutoConfigurations.of(
                WebFluxAutoConfiguration.class,
                CodecsAutoConfiguration.class,
                JacksonAutoConfiguration.class,
                Jackson2AutoConfiguration.class,
                StardaoAutoConfiguration.class,
                StardaoJacksonAutoConfiguration.class,
                StardaoWebFluxAutoConfiguration.class))
        .withPropertyValues("spring.http.codecs.preferred-json-mapper=" + jackson)
        .withBean(MemoryOrgs.class, WebRunners::oneOrg)
        .withUserConfiguration(Handlers.class);
  }

  private static WebTestClient.ResponseSpec send(
      WebTestClient client, String request, String body, String ifMatch) {
    String[] line = request.split(" ", 2);
    return client
        .method(HttpMethod.valueOf(line[0]))
        .uri(line[1])
        .contentType(MediaType.APPLICATION_JSON)
        .headers(headers -> Optional.ofNullable(ifMatch).ifPresent(headers::setIfMatch))
        .bodyValue(body.replace('\'', '"'))
        .exchange();
  }
}
