package io.stardao.spring.web;

import static io.stardao.spring.web.WebRunners.run;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.Updatable;
import io.stardao.annotation.ValidCreate;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.DataValidationException;
import io.stardao.model.ModelDescriptor;
import io.stardao.spring.Contexts;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.spring.web.internal.body.BodyAdvice;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import io.stardao.validation.ModelValidator;
import java.io.IOException;
import java.net.URI;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.DispatcherServlet;
import tools.jackson.databind.json.JsonMapper;

/** What properties and the application's own beans change. */
class WebConfigurationTest {
  private final WebApplicationContextRunner runner =
      WebRunners.bare().withBean(MemoryOrgs.class).withBean(Handlers.class);

  public static class Ticket {
    public Long id;
    @Updatable public String shortTitle;
    public String status = "OPEN";
  }

  @RestController
  static class Handlers {
    private final MemoryOrgs orgs;

    Handlers(MemoryOrgs orgs) {
      this.orgs = orgs;
      orgs.create(Org.acme().id(1L).build());
    }

    @PatchMapping("/org")
    Org patch(@RequestBody Update<PartialOrg> update) {
      return orgs.updateAndLoad(1L, update);
    }

    @PatchMapping("/gold")
    void patchIfGold(@RequestBody Update<PartialOrg> update) {
      orgs.update(1L, update.onlyIf(PartialOrg.PLAN, "GOLD"));
    }

    @DeleteMapping("/org")
    void delete(ExpectedVersion expected) {
      orgs.delete(1L, expected);
    }

    @PostMapping("/tickets")
    Ticket create(@RequestBody @ValidCreate Ticket ticket) {
      return ticket;
    }

    @PostMapping("/form")
    void form(@ValidCreate Ticket ticket) {}

    @GetMapping("/outage")
    void outage() {
      throw new DataUnavailableException(true, new IOException("db.internal:27017"));
    }
  }

  @ControllerAdvice
  static class OwnAdvice {
    @ExceptionHandler
    ResponseEntity<String> invalid(DataValidationException e) {
      return ResponseEntity.status(422).body("own");
    }
  }

  @Test
  void ownHandlerWinsAndOursAnswersTheRest() {
    run(
        runner.withBean(OwnAdvice.class),
        mvc -> {
          assertThat(patch(mvc, "nonsense")).hasStatus(422).hasBodyTextEqualTo("own");
          assertThat(mvc.get().uri("/outage"))
              .hasStatus(503)
              .bodyJson()
              .isLenientlyEqualTo("{\"outcomeUnknown\":true}");
          assertThat(mvc.get().uri("/outage")).bodyText().doesNotContain("db.internal");
        });
  }

  // docs:start handler
  static class TypedProblems extends StardaoExceptionHandler {
    @Override
    protected ProblemDetail toProblemDetail(DataException exception) {
      ProblemDetail problem = super.toProblemDetail(exception);
      problem.setType(URI.create("https://example.com/problems/" + problem.getStatus()));
      return problem;
    }
  }

  // docs:end handler

  @Test
  void subclassReplacesTheHandler() {
    run(
        runner.withBean(TypedProblems.class),
        mvc -> assertThat(patch(mvc, "[]")).hasStatus(400).bodyText().contains("problems/400"));
  }

  @ControllerAdvice
  static class CatchAll {
    @ExceptionHandler
    ResponseEntity<String> any(Exception e) {
      return ResponseEntity.internalServerError().build();
    }
  }

  @Order(0)
  static class First extends StardaoExceptionHandler {}

  @Test
  void catchAllWinsUnlessOursIsOrderedFirst() {
    run(runner.withBean(CatchAll.class), mvc -> assertThat(patch(mvc, "[]")).hasStatus(500));
    run(
        runner.withBean(CatchAll.class).withBean(First.class),
        mvc -> assertThat(patch(mvc, "[]")).hasStatus(400));
  }

  @Test
  void withoutTheAdviceBodiesAreStillChecked() {
    run(
        runner.withPropertyValues("spring.stardao.web.enabled=false"),
        mvc ->
            assertThat(post(mvc, "{}"))
                .failure()
                .hasRootCauseInstanceOf(DataValidationException.class));
  }

  @Test
  void withoutETagsOnlyAnExplicitParameterReadsIfMatch() {
    run(
        runner.withPropertyValues("spring.stardao.web.etag=false"),
        mvc -> {
          assertThat(patch(mvc, "{\"name\":\"x\"}").header("If-Match", "\"9\""))
              .hasStatusOk()
              .doesNotContainHeader("ETag");
          assertThat(mvc.delete().uri("/org").header("If-Match", "\"9\"")).hasStatus(412);
        });
  }

  @Test
  void bodiesAndErrorsFollowTheNamingStrategy() {
    run(
        runner.withPropertyValues("spring.jackson.property-naming-strategy=SNAKE_CASE"),
        mvc -> {
          assertThat(post(mvc, "{\"short_title\":\"x\"}")).hasStatusOk();
          assertThat(post(mvc, "{}"))
              .bodyJson()
              .extractingPath("errors[0].field")
              .isEqualTo("short_title");
          assertThat(patch(mvc, "{\"created_by\":\"x\"}"))
              .bodyJson()
              .extractingPath("detail")
              .isEqualTo("created_by is not updatable");
        });
  }

  @Test
  void unmetConditionIsAConflictThatNamesItsField() {
    run(
        runner,
        mvc ->
            assertThat(WebRunners.send(mvc.patch(), "/gold", "{'name':'x'}"))
                .hasStatus(409)
                .bodyJson()
                .isLenientlyEqualTo(
                    "{\"errors\":[{\"field\":\"plan\",\"message\":\"does not meet the condition\"}]}"));
  }

  @Test
  void longNamesAreCutShortAndStayApart() {
    String body =
        IntStream.range(0, 80)
            .mapToObj(i -> "\"" + "\uD83D\uDE00".repeat(6000) + i + "\":1")
            .collect(Collectors.joining(",", "{", "}"));
    run(
        runner,
        mvc -> {
          MvcTestResult answer = patch(mvc, body).exchange();
          assertThat(answer)
              .hasStatus(400)
              .bodyJson()
              .extractingPath("errors")
              .asArray()
              .hasSize(80);
          assertThat(answer)
              .bodyJson()
              .extractingPath("errors[0].field")
              .asString()
              .hasSizeLessThanOrEqualTo(200)
              .matches("(\uD83D\uDE00)+\\.\\.\\.(\uD83D\uDE00)+\\d+");
          assertThat(answer.getResponse().getContentAsByteArray().length).isLessThan(150_000);
        });
  }

  @Test
  void trailingTextIsRefusedOnALenientMapperToo() {
    run(
        runner.withPropertyValues("spring.jackson.deserialization.fail-on-trailing-tokens=false"),
        mvc -> assertThat(patch(mvc, "{} {\"name\":\"lost\"}")).hasStatus(400));
  }

  @Test
  void problemKeepsItsFormOnTheApplicationsOwnMapper() {
    run(
        runner.withBean(JsonMapper.class, JsonMapper::new),
        mvc ->
            assertThat(patch(mvc, "[]"))
                .bodyJson()
                .doesNotHavePath("properties")
                .hasPath("errors[0].message"));
  }

  static class NoShouting extends ModelValidator {
    @Override
    public <P> boolean validateCreate(P partial, ModelDescriptor<?, P> dao) {
      super.validateCreate(partial, dao);
      if (partial instanceof Ticket ticket && ticket.shortTitle.endsWith("!")) {
        throw new DataValidationException("shortTitle", "is too loud");
      }
      return true;
    }
  }

  @Test
  void ownValidatorIsHeardAndFieldInitializersAreNotTheClients() {
    run(
        runner.withBean(NoShouting.class),
        mvc -> {
          assertThat(post(mvc, "{\"shortTitle\":\"x\"}")).hasStatusOk().bodyText().contains("OPEN");
          assertThat(post(mvc, "{\"shortTitle\":\"x!\"}"))
              .hasStatus(400)
              .bodyText()
              .contains("is too loud");
          assertThat(post(mvc, "{\"shortTitle\":\"x\",\"status\":\"OPEN\"}"))
              .hasStatus(400)
              .bodyText()
              .contains("status is not creatable");
        });
  }

  @Test
  void validCreateWithoutRequestBodyFailsInsteadOfCheckingNothing() {
    run(
        runner,
        mvc ->
            assertThat(mvc.post().uri("/form"))
                .failure()
                .hasMessageContaining("needs @RequestBody"));
  }

  @Test
  void nothingIsAddedWithoutSpringMvc() {
    AutoConfigurations web = AutoConfigurations.of(StardaoWebMvcAutoConfiguration.class);
    Contexts.core()
        .withConfiguration(web)
        .run(context -> assertThat(context).doesNotHaveBean(BodyAdvice.class));
    new WebApplicationContextRunner()
        .withConfiguration(web)
        .withClassLoader(new FilteredClassLoader(DispatcherServlet.class))
        .run(context -> assertThat(context).doesNotHaveBean(BodyAdvice.class));
  }

  private static MockMvcTester.MockMvcRequestBuilder patch(MockMvcTester mvc, String body) {
    return mvc.patch().uri("/org").contentType(MediaType.APPLICATION_JSON).content(body);
  }

  private static MockMvcTester.MockMvcRequestBuilder post(MockMvcTester mvc, String body) {
    return mvc.post().uri("/tickets").contentType(MediaType.APPLICATION_JSON).content(body);
  }
}
