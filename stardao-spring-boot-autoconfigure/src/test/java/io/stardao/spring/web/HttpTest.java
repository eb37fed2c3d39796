package io.stardao.spring.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import io.stardao.spring.OrgDao;
import io.stardao.testing.Org;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.test.annotation.DirtiesContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Real requests to a real server. Boot's own problem details are on, and must not get in the way.
 */
@SpringBootTest(
    classes = WebApp.class,
    webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
    properties = {
      "server.address=127.0.0.1",
      "spring.main.banner-mode=off",
      "spring.mvc.problemdetails.enabled=true",
      "spring.stardao.mongodb.embedded.enabled=true",
      "spring.stardao.web.max-body-size=2KB",
      "spring.stardao.update.max-depth=4",
      "spring.stardao.update.max-changes=10"
    })
@DirtiesContext
class HttpTest {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String JSON = "application/json";

  @LocalServerPort int port;
  @Autowired OrgDao orgs;
  private Org org;

  @BeforeEach
  void storeOneOrg() {
    orgs.dropAndInitTable();
    org = orgs.create(Org.acme().email("a@example.com").build());
  }

  @ParameterizedTest
  @ValueSource(strings = {JSON, "application/merge-patch+json"})
  void patchSetsAndUnsets(String type) {
    Answer answer =
        send("PATCH", "/orgs/#", "{'name':'Acme Ventures','email':null}", "Content-Type", type);

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.header("ETag")).isEqualTo("\"2\"");
    assertThat(orgs.load(org.id()))
        .extracting(Org::name, Org::email)
        .containsExactly("Acme Ventures", Optional.empty());
  }

  @Test
  void refusedPatchListsEveryError() {
    Answer answer =
        send("PATCH", "/orgs/#", "{'plan':'x','slug':'y','nope':1,'name':null,'email':'bad'}");

    assertThat(answer.errors())
        .containsExactly(
            "email must be a well-formed email address",
            "name is required",
            "nope does not exist",
            "plan is not updatable",
            "slug is not updatable");
    assertThat(answer.json().propertyNames())
        .contains("title", "status", "detail", "errors")
        .doesNotContain("properties");
    assertUnchanged();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "null",
        "[]",
        "42",
        "nonsense",
        "{'name':",
        "{'name':'a','slug':'a'} {}",
        "{'name':'a','slug':'a'}x",
        "{'counter':1e99999999999}"
      })
  void bodyThatIsNoObjectIsAProblemWithErrors(String body) {
    for (String path : List.of("/orgs/#", "/entity/#")) {
      assertThat(send("PATCH", path, body).errors())
          .singleElement()
          .asString()
          .contains("The body");
    }
    assertThat(send("POST", "/orgs", body).errors())
        .singleElement()
        .asString()
        .contains("The body");
    assertUnchanged();
  }

  @Test
  void errorInANestedUpdateNamesItsPlace() {
    assertThat(send("PATCH", "/list/#", "[{},{'name':'a','name':'b'}]").errors())
        .containsExactly("[1].name is a duplicate key");
    assertThat(
            send("PATCH", "/envelope/#", "{'attempt':1,'patch':{'name':'a','name':'b'}}").errors())
        .containsExactly("patch.name is a duplicate key");
    assertThat(send("PATCH", "/envelope/#", "{'attempt':'x'}").errors())
        .containsExactly("attempt is not valid");
    assertThat(send("PATCH", "/list/#", "{}").errors())
        .containsExactly("The body does not have the expected form");
    assertThat(send("PATCH", "/list/#", "[{}").errors())
        .singleElement()
        .asString()
        .contains("not valid JSON");
  }

  @Test
  void nullAmongUpdatesIsRefused() {
    assertThat(send("PATCH", "/list/#", "[{'name':'a'},null]").errors())
        .containsExactly("[1] is required");
    assertUnchanged();
  }

  @Test
  void otherHandlersKeepSpringsAnswersAndHaveNoLimit() {
    Answer unreadable = send("POST", "/plain", "nonsense");
    assertThat(unreadable.json().get("detail").asString()).isEqualTo("Failed to read request");
    assertThat(unreadable.json().has("errors")).isFalse();

    Answer large =
        send("POST", "/plain", "{'text':'" + "x".repeat(5000) + "'}", "If-Match", "\"9\"");
    assertThat(large.status()).isEqualTo(200);
    assertThat(large.header("ETag")).isNull();
  }

  @Test
  void createAnswersWithTheRowAndItsTag() {
    Answer answer =
        send(
            "POST",
            "/orgs",
            "{'name':'Other','slug':'other','price':12345678901234567890.123456789}");

    assertThat(answer.status()).isEqualTo(201);
    assertThat(answer.header("ETag")).isEqualTo("\"1\"");
    assertThat(orgs.loadBySlug("other").price())
        .contains(new BigDecimal("12345678901234567890.123456789"));
  }

  @Test
  void createIsReadAsStrictlyAsAnUpdate() {
    assertThat(
            send(
                    "POST",
                    "/orgs",
                    "{'id':1,'nope':1,'slug':'s','tags':[''],'address':{'street':'x'}}")
                .errors())
        .containsExactly(
            "address.city is required",
            "id is not creatable",
            "name is required",
            "nope does not exist",
            "tags[0] must not be blank");
    assertThat(send("POST", "/orgs", "{'name':'a','name':'b'}").errors())
        .containsExactly("name is a duplicate key");
    assertThat(send("POST", "/orgs", "{'name':'a','slug':'s','counter':1.9}").errors())
        .singleElement()
        .asString()
        .startsWith("counter ");
    assertThat(send("POST", "/orgs", "{'tags':[[[[1]]]]}").errors())
        .singleElement()
        .asString()
        .contains("max-depth");
    assertThat(send("POST", "/orgs", "a", "Content-Type", "text/plain").status()).isEqualTo(415);
    assertUnchanged();
  }

  @Test
  void listOfCreatesIsCheckedElementByElement() {
    assertThat(
            send("POST", "/batch", "[{'name':'a'},7,{'name':'b','slug':'b'},{'slug':'c'}]")
                .errors())
        .containsExactly(
            "[0].slug is required", "[1] The body must be a JSON object", "[3].name is required");
    assertThat(send("POST", "/batch", "[{'name':'a','name':'a','slug':'a'},{}]").errors())
        .containsExactly("[0].name is a duplicate key");
    assertThat(send("POST", "/batch", "{}").errors())
        .containsExactly("The body must be a JSON array");
    assertUnchanged();
  }

  @Test
  void batchSaysWhichRowsWereStored() {
    Answer answer = send("POST", "/batch", "[{'name':'a','slug':'a'},{'name':'b','slug':'acme'}]");

    assertThat(answer.problem(409).get("stored")).hasToString("[0]");
    assertThat(answer.json().at("/failures/0/index").asInt()).isEqualTo(1);
    assertThat(answer.json().at("/failures/0/errors/0/field").asString()).isEqualTo("slug");
  }

  @Test
  void duplicateNamesItsField() {
    assertThat(
            send("POST", "/orgs", "{'name':'Again','slug':'acme'}")
                .problem(409)
                .at("/errors/0/field")
                .asString())
        .isEqualTo("slug");
  }

  @Test
  void unknownIdIsAProblemWhateverIsAccepted() {
    assertThat(
            send("PATCH", "/orgs/1", "{'name':'x'}", "Accept", "text/html")
                .problem(404)
                .get("title")
                .asString())
        .isEqualTo("Not Found");
  }

  @Test
  void statusThatTheControllerWrappedOursInIsKept() {
    assertThat(send("GET", "/hidden/1", "").status()).isEqualTo(403);
  }

  @Test
  void rowThatDoesNotFitShowsNothingOfItself() {
    orgs.getCollection().updateOne(Filters.empty(), Updates.set("counter", "stored-secret"));

    assertThat(send("GET", "/orgs/#", "").problem(500).toString())
        .doesNotContain("stored-secret", "counter", "io.stardao");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/orgs/#", "/optional/#", "/entity/#"})
  void readOfAnUnchangedRowIsNotModified(String path) {
    assertThat(send("GET", path, "").response().headers().allValues("ETag"))
        .containsExactly("\"1\"");

    Answer same = send("GET", path, "", "If-None-Match", "\"1\"");
    assertThat(same.status()).isEqualTo(304);
    assertThat(same.header("ETag")).isEqualTo("\"1\"");
    assertThat(send("GET", path, "", "If-None-Match", "\"7\"").json().get("name").asString())
        .isEqualTo("Acme");
    assertThat(send("GET", path, "", "If-Match", "\"7\"").status()).isEqualTo(412);
  }

  @Test
  void controllersOwnTagIsLeftAlone() {
    Answer answer = send("GET", "/tagged/#", "", "If-None-Match", "\"1\"");

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.response().headers().allValues("ETag")).containsExactly("\"own\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/orgs/#", "/optional/#", "/entity/#"})
  void ifMatchGuardsThePatch(String path) {
    for (String stale : List.of("\"2\"", "W/\"1\"", "1", "")) {
      assertThat(send("PATCH", path, "{'name':'x'}", "If-Match", stale).status())
          .as(stale)
          .isEqualTo(412);
    }
    assertUnchanged();
    assertThat(
            send("PATCH", path, "{'name':'x'}", "If-Match", "\"5\"", "If-Match", "\"1\"").status())
        .isEqualTo(200);
  }

  static Stream<Arguments> headersThatNoRowCanMatch() {
    return Stream.of(
        Arguments.of("W/\"1\"", "weak tag"),
        Arguments.of("1", "double quotes"),
        Arguments.of("\"1\", 2", "double quotes"),
        Arguments.of("\"1-gzip\"", "not a version"),
        Arguments.of(
            IntStream.rangeClosed(1, 51)
                .mapToObj("\"%d\""::formatted)
                .collect(Collectors.joining(",")),
            "more than 50 tags"));
  }

  @ParameterizedTest
  @MethodSource("headersThatNoRowCanMatch")
  void headerThatNoRowCanMatchIsAnsweredWithItsFlaw(String header, String flaw) {
    for (String method : List.of("GET", "PATCH", "DELETE")) {
      assertThat(
              send(method, "/orgs/#", "{'name':'x'}", "If-Match", header)
                  .problem(412)
                  .get("detail")
                  .asString())
          .contains(flaw);
    }
    assertUnchanged();
  }

  @Test
  void ifMatchGuardsAnUpdateInAMultipartRequest() {
    String body =
        "--b\r\nContent-Disposition: form-data; name='update'\r\nContent-Type: application/json\r\n\r\n{'name':'x'}\r\n--b--\r\n";
    String type = "multipart/form-data; boundary=b";

    assertThat(send("PATCH", "/part/#", body, "Content-Type", type, "If-Match", "\"2\"").status())
        .isEqualTo(412);
    assertThat(send("PATCH", "/part/#", body, "Content-Type", type, "If-Match", "\"1\"").status())
        .isEqualTo(200);
  }

  @Test
  void ifMatchThatCannotBeAppliedIsRefusedUnlessTheHandlerTakesIt() {
    String envelope = "{'attempt':1,'patch':{'name':'x'}}";
    assertThat(send("PATCH", "/list/#", "[{'name':'x'}]", "If-Match", "\"1\"").status())
        .isEqualTo(412);
    assertThat(send("PATCH", "/envelope/#", envelope, "If-Match", "\"1\"").status()).isEqualTo(412);
    assertUnchanged();
    assertThat(send("PATCH", "/checked-envelope/#", envelope, "If-Match", "\"1\"").status())
        .isEqualTo(200);
  }

  @Test
  void deleteWithAStaleTagKeepsTheRow() {
    assertThat(send("DELETE", "/orgs/#", "", "If-Match", "\"2\"").status()).isEqualTo(412);
    assertUnchanged();
    send("DELETE", "/orgs/#", "", "If-Match", "\"1\"");
    assertThat(orgs.loadOpt(org.id())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void bodyMayReachTheLimitButNotPassIt(boolean chunked) {
    IntFunction<BodyPublisher> ofSize =
        size -> {
          byte[] bytes = ("{}" + " ".repeat(size - 2)).getBytes(UTF_8);
          return chunked
              ? BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(bytes))
              : BodyPublishers.ofByteArray(bytes);
        };

    assertThat(send("PATCH", "/orgs/#", ofSize.apply(2048)).status()).isEqualTo(200);
    assertThat(send("PATCH", "/orgs/#", ofSize.apply(2049)).problem(413).get("detail").asString())
        .contains("2048", "max-body-size");
    assertThat(send("PATCH", "/list/#", ofSize.apply(2049)).status()).isEqualTo(413);
    assertThat(send("POST", "/orgs", ofSize.apply(2049)).status()).isEqualTo(413);
  }

  @Test
  void manySmallUpdatesCountTogether() {
    assertThat(send("PATCH", "/list/#", "[" + "{},".repeat(600) + "{}]").errors())
        .singleElement()
        .asString()
        .contains("max-changes");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true,",
    "UTF-8, true, ISO-8859-1",
    "UTF-16LE, true,",
    "UTF-16BE, true, UTF-16",
    "UTF-16LE, false, UTF-16",
    "UTF-16LE, true, UTF-16LE",
    "UTF-16BE, false,",
    "UTF-32LE, true,",
    "UTF-32BE, false, UTF-32",
    "ISO-8859-1, false, ISO-8859-1",
    "windows-1252, false, windows-1252"
  })
  void everyEncodingReadsAsTheSameText(String charset, boolean mark, String declared) {
    Function<String, BodyPublisher> encoded =
        json ->
            BodyPublishers.ofByteArray(
                ((mark ? "\uFEFF" : "") + json.replace('\'', '"'))
                    .getBytes(Charset.forName(charset)));
    String type = declared == null ? JSON : JSON + ";charset=" + declared;

    send("PATCH", "/orgs/#", encoded.apply("{'name':'Zoë'}"), "Content-Type", type);
    send("POST", "/orgs", encoded.apply("{'name':'Zoë','slug':'z'}"), "Content-Type", type);

    assertThat(orgs.iterateAll()).extracting(Org::name).containsExactly("Zoë", "Zoë");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "US-ASCII"})
  void bytesThatAreNotInTheCharsetAreRefused(String declared) {
    BodyPublisher latin1 =
        BodyPublishers.ofString("{\"name\":\"Zoë\"}", StandardCharsets.ISO_8859_1);

    assertThat(
            send("PATCH", "/orgs/#", latin1, "Content-Type", JSON + ";charset=" + declared)
                .errors())
        .containsExactly("The body is not valid " + declared);
  }

  private void assertUnchanged() {
    assertThat(orgs.iterateAll()).containsExactly(org);
  }

  private Answer send(String method, String path, String body, String... headers) {
    return send(method, path, BodyPublishers.ofString(body.replace('\'', '"')), headers);
  }

  /** A {@code #} in the path stands for the stored org's id. */
  private Answer send(String method, String path, BodyPublisher body, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + port + path.replace("#", org.id().toString())))
            .method(method, body);
    if (headers.length > 0) {
      request.headers(headers);
    }
    if (!List.of(headers).contains("Content-Type")) {
      request.header("Content-Type", JSON);
    }
    return new Answer(CLIENT.sendAsync(request.build(), BodyHandlers.ofString()).join());
  }

  private record Answer(HttpResponse<String> response) {
    int status() {
      return response.statusCode();
    }

    String header(String name) {
      return response.headers().firstValue(name).orElse(null);
    }

    JsonNode json() {
      return JsonMapper.shared().readTree(response.body());
    }

    JsonNode problem(int status) {
      assertThat(status()).as(response.body()).isEqualTo(status);
      assertThat(header("Content-Type")).isEqualTo("application/problem+json");
      assertThat(response.body()).doesNotContain("secret_table", "Exception");
      return json();
    }

    List<String> errors() {
      return problem(400)
          .get("errors")
          .valueStream()
          .map(
              error ->
                  (error.get("field").asString() + " " + error.get("message").asString()).trim())
          .toList();
    }
  }
}
