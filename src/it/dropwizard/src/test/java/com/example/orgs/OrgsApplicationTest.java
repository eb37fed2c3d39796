package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import io.dropwizard.jackson.Jackson;
import io.dropwizard.testing.ConfigOverride;
import io.dropwizard.testing.DropwizardTestSupport;
import io.dropwizard.testing.ResourceHelpers;
import io.stardao.dao.Results;
import io.stardao.jersey.StardaoJackson2Module;
import io.stardao.testing.ApplicationMongo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import org.bson.Document;
import org.bson.types.ObjectId;
import org.hibernate.validator.HibernateValidator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The application as a client sees it, over HTTP. */
class OrgsApplicationTest {
  private static final String JSON = "application/json";
  private static final String MISSING = "/orgs/0123456789abcdef01234567";
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static MongoClient client;
  private static DropwizardTestSupport<OrgsConfiguration> app;

  private String slug;
  private String org;

  private record Answer(int status, String text, HttpHeaders headers) {
    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(text);
    }

    List<String> errors() throws IOException {
      assertThat(status).as(text).isEqualTo(400);
      return json()
          .get("errors")
          .valueStream()
          .map(error -> (error.get("field").asText() + " " + error.get("message").asText()).trim())
          .toList();
    }
  }

  @BeforeAll
  static void start() throws Exception {
    String uri = ApplicationMongo.newDatabaseUri("src/it/dropwizard");
    client = MongoClients.create(uri);
    app =
        new DropwizardTestSupport<>(
            OrgsApplication.class,
            ResourceHelpers.resourceFilePath("orgs.yml"),
            ConfigOverride.config("mongoUri", uri));
    app.before();
  }

  @AfterAll
  static void stop() {
    app.after();
    client.close();
  }

  @BeforeEach
  void createOrg() throws Exception {
    slug = UUID.randomUUID().toString();
    Answer created =
        send(
            "POST",
            "/orgs",
            "{'name':'Acme','slug':'%s','contactEmail':'a@acme.test','address':{'street':'1 Main','city':'Troy'}}"
                .formatted(slug));
    assertThat(created.status()).as(created.text()).isEqualTo(201);
    org = URI.create(created.headers().firstValue("Location").orElseThrow()).getPath();
  }

  @Test
  void runsWithoutSpringOnDropwizardsOwnValidator() throws IOException {
    assertThat(Collections.list(getClass().getClassLoader().getResources("org/springframework")))
        .isEmpty();
    assertThatThrownBy(() -> Class.forName("org.springframework.core.SpringVersion"))
        .isInstanceOf(ClassNotFoundException.class);
    assertThat(HibernateValidator.class.getPackage().getImplementationVersion()).startsWith("8.");
  }

  @Test
  void aCreatedRowIsStoredAndAnsweredWithItsIdAsText() throws Exception {
    Answer loaded = send("GET", org, "");

    assertThat("/orgs/" + loaded.json().get("id").textValue()).isEqualTo(org);
    assertThat(loaded.json().get("contactEmail").asText()).isEqualTo("a@acme.test");
    assertThat(rows().find(Filters.eq("slug", slug)).first())
        .containsEntry("mail", "a@acme.test")
        .containsEntry("_id", new ObjectId(loaded.json().get("id").asText()));
  }

  @Test
  void aCreateListsEverythingThatIsWrong() throws Exception {
    assertThat(
            send("POST", "/orgs", "{'slug':'x','version':7,'colour':'red','contactEmail':'nope'}")
                .errors())
        .containsExactly(
            "colour does not exist",
            "contactEmail must be a well-formed email address",
            "name is required",
            "version is not creatable");
  }

  @ParameterizedTest
  @ValueSource(strings = {JSON, "application/merge-patch+json", "application/vnd.orgs+json"})
  void aPatchSetsUnsetsAndMerges(String mediaType) throws Exception {
    Answer patched =
        send(
            "PATCH",
            org,
            "{'name':'Apex','contactEmail':null,'address':{'zip':'12180'}}",
            "Content-Type",
            mediaType);

    assertThat(patched.status()).as(patched.text()).isEqualTo(200);
    JsonNode row = send("GET", org, "").json();
    assertThat(row).isEqualTo(patched.json());
    assertThat(row.get("name").asText()).isEqualTo("Apex");
    assertThat(row.get("slug").asText()).isEqualTo(slug);
    assertThat(row.hasNonNull("contactEmail")).isFalse();
    assertThat(row.get("address"))
        .isEqualTo(Json.tree("{'street':'1 Main','city':'Troy','zip':'12180'}"));
    assertThat(row.get("version").asInt()).isEqualTo(2);
  }

  @Test
  void noMediaTypeGetsRoundTheChecksOfACreate() throws Exception {
    String body = "{'name':'A','slug':'other','version':7}";

    assertThat(send("POST", "/orgs", body, "Content-Type", "application/vnd.orgs+json").errors())
        .containsExactly("version is not creatable");
    assertThat(send("POST", "/orgs", body, "Content-Type", "text/plain").status()).isEqualTo(415);
  }

  @Test
  void aRefusedPatchIs400AndChangesNothing() throws Exception {
    Answer refused =
        send(
            "PATCH",
            org,
            "{'name':'%s','slug':'x','address':{'zip':'1'}}".formatted("n".repeat(21)));

    assertThat(refused.json().fieldNames())
        .toIterable()
        .containsExactly("code", "message", "errors");
    assertThat(refused.json().get("code").asInt()).isEqualTo(400);
    assertThat(refused.errors())
        .containsExactly(
            "address.zip must match \"\\d{5}\"",
            "name size must be between 0 and 20", "slug is not updatable");
    assertThat(send("GET", org, "").json().get("version").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "null", "[]", "'text'", "7"})
  void aBodyThatIsNoObjectIs400(String body) throws Exception {
    assertThat(send("PATCH", org, body).errors()).containsExactly("The body must be a JSON object");
    assertThat(send("POST", "/orgs", body).errors())
        .containsExactly("The body must be a JSON object");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{",
        "{'name':",
        "{'name':'A'} {}",
        "{'name':'A'}x",
        "{name:1}",
        "nonsense",
        "{'address':[1,"
      })
  void aMalformedBodyIs400AndNamesThePlace(String body) throws Exception {
    assertThat(send("PATCH", org, body).errors())
        .singleElement()
        .asString()
        .matches("The body is not valid JSON at line 1, column \\d+");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true,",
    "UTF-16LE,true,",
    "UTF-16BE,true,",
    "UTF-16LE,false,",
    "UTF-16BE,false,",
    "UTF-32LE,true,",
    "UTF-32BE,false,",
    "UTF-16LE,true,UTF-16",
    "UTF-8,true,utf-8",
    "ISO-8859-1,false,ISO-8859-1"
  })
  void readsTheCharsetThatABodyShowsOrDeclares(Charset charset, boolean mark, String declared)
      throws Exception {
    byte[] body = ((mark ? "\uFEFF" : "") + Json.of("{'name':'Café'}")).getBytes(charset);

    Answer patched =
        send(
            "PATCH",
            org,
            body,
            "Content-Type",
            declared == null ? JSON : JSON + ";charset=" + declared);

    assertThat(patched.json().path("name").asText()).as(patched.text()).isEqualTo("Café");
  }

  @Test
  void bytesThatAreNotInTheCharsetAreRefusedAndNotReplaced() throws Exception {
    byte[] latin = Json.of("{'name':'Café'}").getBytes(StandardCharsets.ISO_8859_1);

    assertThat(send("PATCH", org, latin).errors()).containsExactly("The body is not valid JSON");
    assertThat(send("PATCH", org, latin, "Content-Type", JSON + ";charset=klingon").status())
        .isEqualTo(415);
  }

  @Test
  void aMissingRowIs404() throws Exception {
    for (Answer answer :
        List.of(send("GET", MISSING, ""), send("PATCH", MISSING, "{'name':'A'}"))) {
      assertThat(answer.status()).isEqualTo(404);
      assertThat(answer.json().get("code").asInt()).isEqualTo(404);
      assertThat(answer.json().get("message").asText()).contains("Org").doesNotContain("org_rows");
    }
  }

  @Test
  void aTakenSlugIs409() throws Exception {
    Answer answer = send("POST", "/orgs", "{'name':'Twin','slug':'%s'}".formatted(slug));

    assertThat(answer.status()).isEqualTo(409);
    assertThat(answer.json().get("message").asText()).contains("slug").doesNotContain("org_rows");
  }

  @Test
  void aPatchHonoursIfMatch() throws Exception {
    String tag = send("GET", org, "").headers().firstValue("ETag").orElseThrow();

    assertThat(send("PATCH", org, "{'name':'First'}", "If-Match", tag).status()).isEqualTo(200);
    assertThat(send("PATCH", org, "{'name':'Second'}", "If-Match", tag).status()).isEqualTo(412);
    assertThat(send("PATCH", org, "{'name':'Second'}", "If-Match", "garbage").status())
        .isEqualTo(412);
    assertThat(send("GET", org, "").json().get("name").asText()).isEqualTo("First");
    assertThat(send("PATCH", org, "{}", "If-Match", tag, "If-Match", "\"2\"").status())
        .isEqualTo(200);
  }

  @Test
  void aDeleteHonoursIfMatchAndWorksWithoutIt() throws Exception {
    assertThat(send("DELETE", org, "", "If-Match", "\"9\"").status()).isEqualTo(412);
    assertThat(send("DELETE", org, "").status()).isEqualTo(204);
    assertThat(send("GET", org, "").status()).isEqualTo(404);
  }

  @Test
  void aBodyOverTheLimitIs413EvenWhenCompressed() throws Exception {
    String atTheLimit = "{" + " ".repeat(4 * 1024 * 1024 - 2) + "}";
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(compressed)) {
      gzip.write((atTheLimit + " ").getBytes(StandardCharsets.UTF_8));
    }

    assertThat(send("PATCH", org, atTheLimit).status()).isEqualTo(200);
    assertThat(send("PATCH", org, atTheLimit + " ").json().get("code").asInt()).isEqualTo(413);
    assertThat(send("POST", "/orgs", compressed.toByteArray(), "Content-Encoding", "gzip").status())
        .isEqualTo(413);
  }

  @Test
  void aRowThatDoesNotFitIs500WithoutItsData() throws Exception {
    rows()
        .updateOne(
            Filters.eq("slug", slug), com.mongodb.client.model.Updates.set("createdAt", "secret"));

    Answer answer = send("GET", org, "");
    rows().deleteOne(Filters.eq("slug", slug));

    assertThat(answer.status()).isEqualTo(500);
    assertThat(answer.json())
        .isEqualTo(
            new ObjectMapper()
                .createObjectNode()
                .put("code", 500)
                .put("message", "The data could not be read or written"));
  }

  @Test
  void aPageReadsBackAsResultsOfTheModel() throws Exception {
    createOrg();
    ObjectMapper mapper = Jackson.newObjectMapper().registerModule(new StardaoJackson2Module());

    Results<Org, String> first =
        mapper.readValue(send("GET", "/orgs?limit=1", "").text(), new TypeReference<>() {});
    Results<Org, String> second =
        mapper.readValue(
            send("GET", "/orgs?limit=1&cursor=" + first.getNext(), "").text(),
            new TypeReference<>() {});

    assertThat(first.getData())
        .containsExactly(
            new OrgDao(client.getDatabase("orgs")).load(first.getData().get(0).getId()));
    assertThat(second.getData()).hasSize(1).isNotEqualTo(first.getData());
    assertThat(send("GET", "/orgs?cursor=nonsense", "").status()).isEqualTo(400);
  }

  private static MongoCollection<Document> rows() {
    return client.getDatabase("orgs").getCollection("org_rows");
  }

  private static Answer send(String method, String path, String body, String... headers)
      throws Exception {
    return send(method, path, Json.of(body).getBytes(StandardCharsets.UTF_8), headers);
  }

  private static Answer send(String method, String path, byte[] body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + app.getLocalPort() + path))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (!List.of(headers).contains("Content-Type")) {
      request.header("Content-Type", JSON);
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return new Answer(response.statusCode(), response.body(), response.headers());
  }
}
