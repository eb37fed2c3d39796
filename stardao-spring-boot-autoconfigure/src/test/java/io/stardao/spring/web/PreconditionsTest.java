package io.stardao.spring.web;

import static io.stardao.spring.web.WebRunners.refusals;
import static io.stardao.spring.web.WebRunners.send;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Results;
import io.stardao.spring.Contexts.MemoryOrgs;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.update.ExpectedVersion;
import io.stardao.update.Update;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Headers, media types and views that a handler never looks at itself. */
class PreconditionsTest {
  interface Summary {}

  record Card(@JsonView(Summary.class) String name, String secret) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
  @JsonSubTypes(@JsonSubTypes.Type(value = Meeting.class, name = "meeting"))
  interface Details {}

  record Meeting(LocalDate day, List<Integer> rooms) implements Details {}

  record Entry(@Id String id, @Updatable Details details) {}

  @RestController
  static class Handlers {
    private final MemoryOrgs orgs;

    Handlers(MemoryOrgs orgs) {
      this.orgs = orgs;
    }

    @PatchMapping("/org")
    Org patch(@RequestBody Update<PartialOrg> update) {
      return orgs.updateAndLoad(1L, update);
    }

    @DeleteMapping("/org")
    void delete(ExpectedVersion expected) {
      orgs.delete(1L, expected);
    }

    @PatchMapping("/entry")
    boolean entry(@RequestBody Update<Entry> update) {
      return update.isEmpty();
    }

    @GetMapping("/cards")
    @JsonView(Summary.class)
    Results<Card, String> cards() {
      return Results.of(List.of(new Card("a", "s")), "more");
    }
  }

  private static void run(String jackson, Consumer<MockMvcTester> test) {
    WebRunners.run(WebRunners.on(jackson).withUserConfiguration(Handlers.class), test);
  }

  @EachJackson
  void ifNoneMatchRefusesAWriteToARowThatMatches(String jackson) {
    run(
        jackson,
        mvc -> {
          for (String tags : List.of("*", "\"1\"", "\"7\", W/\"1\"")) {
            assertThat(send(mvc.patch(), "/org", "{'name':'x'}").header("If-None-Match", tags))
                .as(tags)
                .hasStatus(412);
            assertThat(mvc.delete().uri("/org").header("If-None-Match", tags))
                .as(tags)
                .hasStatus(412);
          }
          assertThat(send(mvc.patch(), "/org", "{'name':'x'}").header("If-None-Match", "\"7\""))
              .hasStatusOk()
              .hasHeader("ETag", "\"2\"");
        });
  }

  @EachJackson
  void aJsonPatchIsAnUnsupportedMediaType(String jackson) {
    run(
        jackson,
        mvc ->
            assertThat(
                    send(mvc.patch(), "/org", "[{'op':'remove','path':'/email'}]")
                        .contentType("application/json-patch+json"))
                .hasStatus(415)
                .hasHeader("Accept-Patch", "application/merge-patch+json, application/json"));
  }

  @EachJackson
  void aFaultInAPolymorphicValueNamesItsFieldAndItsCause(String jackson) {
    run(
        jackson,
        mvc ->
            assertThat(
                    Stream.of(
                            "{'type':'meeting','day':'soon','rooms':[]}",
                            "{'type':'meeting','rooms':[1,'x']}",
                            "{'type':'party'}",
                            "{'day':'2030-01-01'}")
                        .flatMap(
                            details ->
                                refusals(send(mvc.patch(), "/entry", "{'details':" + details + "}"))
                                    .stream()))
                .containsExactly(
                    "details.day must be a date",
                    "details.rooms[1] must be a whole number from -2147483648 to 2147483647",
                    "details.type is not one of the allowed values",
                    "details.type is required"));
  }

  @EachJackson
  void aViewAppliesToTheRowsOfAPage(String jackson) {
    run(
        jackson,
        mvc ->
            assertThat(mvc.get().uri("/cards"))
                .hasBodyTextEqualTo("{\"data\":[{\"name\":\"a\"}],\"next\":\"more\"}"));
  }
}
