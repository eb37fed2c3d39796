package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.annotation.Import;
import org.springframework.data.mongodb.core.MongoTemplate;

class SpringDataSideBySideTest {
  @EnableAutoConfiguration
  @Import(NoteController.class)
  static class NotesOnly {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void otherControllersAnswerAsTheyDoWithoutStardao(boolean problemDetails) {
    String errors = "spring.mvc.problemdetails.enabled=" + problemDetails;
    List<String> without;
    try (RunningApp app =
        new RunningApp(
            NotesOnly.class, errors, "spring.autoconfigure.exclude=" + stardaosConfigurations())) {
      assertThat(app.context().getBeanDefinitionNames())
          .noneMatch(name -> name.contains("stardao"));
      without = answersOf(app);
    }

    try (RunningApp app = new RunningApp(Application.class, errors)) {
      assertThat(app.send("POST", "/orgs", "{'name':'Acme','slug':'acme'}").statusCode())
          .isEqualTo(200);
      assertThat(answersOf(app)).isEqualTo(without);
      assertThat(app.context().getBean(MongoTemplate.class).getCollectionNames())
          .contains("org", "note");
    }
    assertThat(without)
        .map(answer -> answer.substring(0, 3))
        .containsExactly("200", "200", "404", "400", "400", "400", "500", "405");
  }

  private static List<String> answersOf(RunningApp app) {
    String note = "{'id':'n','text':'Call','due':'2026-01-01T12:00:00Z','cost':1.50,'unknown':1}";
    return Stream.of(
            app.send("POST", "/notes", note, "If-Match", "\"7\""),
            app.send("GET", "/notes/n", "", "If-None-Match", "\"0\""),
            app.send("GET", "/notes/missing", ""),
            app.send("POST", "/notes", "nonsense"),
            app.send("POST", "/notes", ""),
            app.send("POST", "/notes", "{'text':''}"),
            app.send("POST", "/notes", note),
            app.send("DELETE", "/notes", ""))
        .map(
            answer ->
                answer.statusCode()
                    + " "
                    + answer.headers().map().keySet()
                    + answer.headers().allValues("Content-Type")
                    + answer.body().replaceAll("\"timestamp\":\"[^\"]*\"", ""))
        .toList();
  }

  /** The starter acts on a running application through these alone. */
  private static String stardaosConfigurations() {
    return ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
        .filter(name -> name.startsWith("io.stardao."))
        .collect(Collectors.joining(","));
  }
}
