package io.stardao.spring.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.Banner;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The document that a running application serves. */
class ApiDocsTest {
  private static final String SCHEMAS = "/components/schemas/";
  private static final String MONGO =
      "org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration";

  private static ConfigurableApplicationContext application;
  private static JsonNode docs;
  private static JsonNode snakeCase30;
  private static JsonNode springdocAlone;

  @BeforeAll
  static void readDocuments() {
    try (var older =
        start(
            "springdoc.api-docs.version=openapi_3_0",
            "spring.jackson.property-naming-strategy=SNAKE_CASE",
            "spring.jackson.default-property-inclusion=non_absent")) {
      snakeCase30 = documentOf(older);
    }
    try (var without =
        start(
            "spring.autoconfigure.exclude="
                + MONGO
                + ","
                + StardaoOpenApiAutoConfiguration.class.getName())) {
      springdocAlone = documentOf(without);
    }
    application = start();
    docs = documentOf(application);
  }

  @AfterAll
  static void stop() {
    application.close();
  }

  @Test
  void theBodyForAnElementThatMarksNoPermissionsShowsAllItsProperties() {
    assertJson(
        body(docs, "/rotas/{id}/shifts/{day}", "patch"),
        "{'$ref':'#/components/schemas/ShiftPatch'}");
    assertJson(
        body(docs, "/rotas/{id}/shifts", "post"), "{'$ref':'#/components/schemas/ShiftCreate'}");
    assertThat(properties(docs, "ShiftPatch")).containsExactlyInAnyOrder("day", "hours");
    assertThat(docs.at(SCHEMAS + "ShiftPatch").has("required")).isFalse();
    assertJson(docs.at(SCHEMAS + "ShiftCreate/required"), "['day','hours']");
  }

  @Test
  void aRouteForAnElementHasTheAnswersAndTheVersionOfItsRow() {
    JsonNode change = docs.at("/paths/~1rotas~1{id}~1shifts~1{day}/patch");

    assertThat(change.get("parameters").findValuesAsString("name")).contains("If-Match");
    assertThat(change.get("responses").propertyNames()).contains("400", "404", "409", "412");
    assertThat(change.at("/responses/400").toString()).contains("unknown does not exist");
    assertThat(docs.at("/paths/~1rotas~1{id}~1shifts/post/responses").propertyNames())
        .contains("400", "404", "409");
  }

  @Test
  void aPatchShowsTheUpdatablePropertiesAndRequiresNone() {
    assertJson(body(docs, "/shops/{id}", "patch"), "{'$ref':'#/components/schemas/ShopPatch'}");
    assertThat(properties(docs, "ShopPatch"))
        .containsExactlyInAnyOrder(
            "displayName",
            "email",
            "rent",
            "floors",
            "tier",
            "address",
            "billing",
            "branches",
            "tags",
            "depots",
            "category",
            "ownerId",
            "opensAt",
            "foundedOn",
            "payment",
            "licence",
            "doorCode");
    assertThat(docs.at(SCHEMAS + "ShopPatch").has("required")).isFalse();
    assertJson(docs.at(SCHEMAS + "ShopPatch/additionalProperties"), "false");
    assertThat(docs.at("/components/schemas").propertyNames())
        .noneMatch(
            name ->
                name.startsWith("Update")
                    || name.equals("ExpectedVersion")
                    || name.equals("ObjectId"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ShopPatch.displayName | {'type':'string','maxLength':20,'description':'Shown on the sign','example':'Acme'}
      ShopPatch.email       | {'type':['string','null'],'format':'email'}
      ShopPatch.rent        | {'type':'number','exclusiveMinimum':0}
      ShopPatch.floors      | {'type':'integer','format':'int32','minimum':3,'maximum':9}
      ShopPatch.tier        | {'type':['string','null'],'enum':['basic','GOLD',null]}
      ShopPatch.tags        | {'type':['array','null'],'uniqueItems':true,'items':{'type':'string','minLength':1}}
      ShopPatch.foundedOn   | {'type':['string','null'],'description':'In the form dd.MM.yyyy'}
      ShopPatch.address     | {'anyOf':[{'$ref':'#/components/schemas/AddressPatch'},{'type':'null'}]}
      ShopPatch.billing     | {'anyOf':[{'$ref':'#/components/schemas/AddressReplacement'},{'type':'null'}]}
      ShopPatch.branches    | {'type':['array','null'],'maxItems':3,'items':{'$ref':'#/components/schemas/AddressReplacement'}}
      ShopPatch.depots      | {'type':['object','null'],'additionalProperties':{'anyOf':[{'$ref':'#/components/schemas/AddressPatch'},{'type':'null'}]}}
      CategoryPatch.parent  | {'anyOf':[{'$ref':'#/components/schemas/CategoryPatch'},{'type':'null'}]}
      ShopCreate.slug       | {'type':'string','pattern':'[a-z-]+'}
      ShopCreate.rent       | {'type':'number','exclusiveMinimum':0}
      ShopCreate.depots     | {'type':['object','null'],'additionalProperties':{'$ref':'#/components/schemas/AddressCreate'}}
      ClerkPatch.fullName   | {'type':'string','minLength':8,'maxLength':30}
      ClerkPatch.email      | {'type':['string','null'],'format':'email'}
      Clerk.id              | {'type':'string','pattern':'^[0-9a-fA-F]{24}$'}
      Clerk.email           | {'type':['string','null'],'format':'email'}
      Shop.createdAt        | {'type':'string','format':'date-time'}
      Shop.tall             | {'type':'boolean'}
      PartialShop.email     | {'type':'string'}
      """)
  void showsTypesConstraintsAndNullsIn31(String property, String expected) {
    assertJson(docs.at(SCHEMAS + property.replace(".", "/properties/")), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      ShopPatch.display_name   | {'type':'string','maxLength':20,'description':'Shown on the sign','example':'Acme'}
      ShopPatch.email          | {'type':'string','nullable':true,'format':'email'}
      ShopPatch.rent           | {'type':'number','minimum':0,'exclusiveMinimum':true}
      ShopPatch.tier           | {'type':'string','nullable':true,'enum':['basic','GOLD',null]}
      ShopPatch.address        | {'nullable':true,'allOf':[{'$ref':'#/components/schemas/AddressPatch'}]}
      AddressPatch.street_name | {'type':'string'}
      ClerkPatch.full_name     | {'type':'string','minLength':8,'maxLength':30}
      Shop.created_at          | {'type':'string','format':'date-time'}
      Shop.email               | {'type':'string','format':'email'}
      """)
  void followsTheApplicationsNamesAndInclusionIn30(String property, String expected) {
    assertThat(snakeCase30.get("openapi").asString()).startsWith("3.0");
    assertJson(snakeCase30.at(SCHEMAS + property.replace(".", "/properties/")), expected);
  }

  @Test
  void aNestedModelRequiresItsPropertiesOnlyWhereItIsWhole() {
    assertThat(docs.at(SCHEMAS + "AddressPatch").has("required")).isFalse();
    assertJson(docs.at(SCHEMAS + "AddressReplacement/required"), "['streetName']");
    assertJson(docs.at(SCHEMAS + "AddressCreate/required"), "['streetName']");
  }

  @Test
  void aNestedModelKeepsItsOwnPermissions() {
    assertThat(properties(docs, "CategoryPatch")).containsExactlyInAnyOrder("label", "parent");
    assertThat(properties(docs, "CategoryCreate"))
        .containsExactlyInAnyOrder("label", "code", "parent");
    assertThat(properties(docs, "Category"))
        .containsExactlyInAnyOrder("label", "code", "note", "parent");
  }

  @Test
  void aCreateShowsTheCreatablePropertiesAndMarksTheRequired() {
    assertJson(body(docs, "/shops", "post"), "{'$ref':'#/components/schemas/ShopCreate'}");
    assertThat(properties(docs, "ShopCreate"))
        .contains("slug", "email")
        .doesNotContain("id", "plan", "version", "tall");
    assertJson(docs.at(SCHEMAS + "ShopCreate/required"), "['displayName','floors','rent','slug']");
  }

  @Test
  void aCreateHasItsSchemaAndItsAnswersAtAnyPosition() {
    for (JsonNode document : List.of(docs, snakeCase30)) {
      String create = "'#/components/schemas/ShopCreate'";
      assertJson(
          document.at(
              "/paths/~1chains/post/requestBody/content/application~1json/schema/items/$ref"),
          create);
      assertJson(document.at(SCHEMAS + "Opening/properties/shop/$ref"), create);
      assertThat(document.at("/paths/~1openings/post/responses").propertyNames())
          .containsExactlyInAnyOrder("200", "400", "409", "413", "503");
    }
  }

  @Test
  void aResponseShowsWhatIsWritten() {
    JsonNode written = send(HttpMethod.POST, "/shops", example("ShopCreate"));

    assertThat(properties(docs, "Shop"))
        .containsExactlyInAnyOrderElementsOf(written.propertyNames())
        .doesNotContain("doorCode");
    assertJson(docs.at(SCHEMAS + "Clerk/required"), "['fullName','id']");
    assertThat(docs.at(SCHEMAS + "PartialShop").has("required")).isFalse();
  }

  @Test
  void aPageShowsItsRowsAndItsCursor() {
    JsonNode page = docs.at(SCHEMAS + "ResultsShopString");

    assertJson(
        page.at("/properties/data"),
        "{'type':'array','items':{'$ref':'#/components/schemas/Shop'}}");
    assertJson(page.at("/properties/next/type"), "'string'");
    assertJson(page.get("required"), "['data']");
  }

  @Test
  void theExampleOfAPatchWorksOnARowThatHasNoNestedValues() {
    JsonNode bare =
        send(HttpMethod.POST, "/shops", json("{'displayName':'A','slug':'a','rent':5,'floors':4}"));
    JsonNode example = example("ShopPatch");

    JsonNode patched = send(HttpMethod.PATCH, "/shops/" + bare.get("id"), example);

    assertThat(example.propertyNames())
        .containsExactlyInAnyOrderElementsOf(
            properties(docs, "ShopPatch").stream()
                .filter(name -> !name.equals("payment") && !name.equals("licence"))
                .toList());
    assertThat(List.of("displayName", "floors", "tags", "opensAt", "foundedOn", "ownerId"))
        .allSatisfy(name -> assertThat(patched.get(name)).isEqualTo(example.get(name)));
  }

  @ParameterizedTest
  @CsvSource({
    "patch, /shops/{id}, 200 400 404 409 412 413 503, id If-Match",
    "delete, /shops/{id}, 200 404 412 503, id If-Match",
    "get, /shops/{id}, 200 304 404 503, id If-None-Match",
    "get, /shops/{id}/name, 200 404 503, id",
    "post, /shops, 200 400 409 413 503, ''",
    "get, /shops, 200 400 503, ''",
    "patch, /shops, 200 400 404 409 413 503, ''",
    "patch, /clerks/{id}, 200 400 404 409 413 503, id",
    "post, /greetings/{name}, 200, name"
  })
  void anOperationShowsTheAnswersAndHeadersThatApplyToIt(
      String method, String path, String statuses, String parameters) {
    for (JsonNode document : List.of(docs, snakeCase30)) {
      JsonNode operation = document.get("paths").get(path).get(method);

      assertThat(operation.get("responses").propertyNames())
          .containsExactlyInAnyOrder(statuses.split(" "));
      assertThat(
              operation
                  .path("parameters")
                  .valueStream()
                  .map(each -> each.get("name").asString())
                  .collect(Collectors.joining(" ")))
          .isEqualTo(parameters);
    }
  }

  @Test
  void describesProblemsAndKeepsTheApplicationsOwnWords() {
    JsonNode shop = docs.get("paths").get("/shops/{id}");

    assertJson(
        shop.at("/patch/responses/400/content/application~1problem+json/schema"),
        "{'$ref':'#/components/schemas/DataProblem'}");
    assertJson(
        docs.at(SCHEMAS + "DataProblem/properties/errors/items/required"), "['field','message']");
    assertJson(shop.at("/delete/parameters/1/in"), "'header'");
    assertJson(shop.at("/delete/parameters/1/required"), "false");
    assertJson(shop.at("/get/responses/404/description"), "'Closed for good'");
  }

  @Test
  void everyReferenceLeadsToASchema() {
    for (JsonNode document : List.of(docs, snakeCase30)) {
      assertThat(document.findValuesAsString("$ref"))
          .contains("#" + SCHEMAS + "Card")
          .allSatisfy(ref -> assertThat(document.at(ref.substring(1)).isObject()).as(ref).isTrue());
    }
  }

  @Test
  void anUnrelatedOperationIsAsSpringdocAloneShowsIt() {
    for (String part : List.of("/paths/~1greetings~1{name}", SCHEMAS + "Greeting")) {
      assertThat(docs.at(part)).isNotEmpty().isEqualTo(springdocAlone.at(part));
    }
    assertThat(springdocAlone.at("/components/schemas").has("ShopPatch")).isFalse();
  }

  static ConfigurableApplicationContext start(String... properties) {
    return new SpringApplicationBuilder(ShopApplication.class)
        .bannerMode(Banner.Mode.OFF)
        .properties(
            "server.address=127.0.0.1",
            "server.port=0",
            "spring.cloud.aws.dynamodb.enabled=false",
            "spring.cloud.aws.region.static=us-east-1",
            "spring.cloud.aws.credentials.access-key=unused",
            "spring.cloud.aws.credentials.secret-key=unused",
            "spring.autoconfigure.exclude=" + MONGO)
        .properties(properties)
        .run();
  }

  static RestClient clientOf(ConfigurableApplicationContext running) {
    return RestClient.create(
        "http://127.0.0.1:" + running.getEnvironment().getProperty("local.server.port"));
  }

  static JsonNode documentOf(ConfigurableApplicationContext running) {
    return clientOf(running).get().uri("/v3/api-docs").retrieve().body(JsonNode.class);
  }

  private static JsonNode send(HttpMethod method, String path, JsonNode body) {
    return clientOf(application)
        .method(method)
        .uri(path)
        .contentType(MediaType.APPLICATION_JSON)
        .body(body)
        .retrieve()
        .body(JsonNode.class);
  }

  private static JsonNode body(JsonNode document, String path, String method) {
    return document
        .get("paths")
        .get(path)
        .get(method)
        .at("/requestBody/content/application~1json/schema");
  }

  private static JsonNode example(String schema) {
    return docs.at(SCHEMAS + schema + "/example");
  }

  private static Collection<String> properties(JsonNode document, String schema) {
    return document.at(SCHEMAS + schema + "/properties").propertyNames();
  }

  private static JsonNode json(String text) {
    return JsonMapper.shared().readTree(text.replace('\'', '"'));
  }

  private static void assertJson(JsonNode actual, String expected) {
    assertThat(actual.toString())
        .satisfies(
            text ->
                assertThat(JsonMapper.shared().readTree(text)).as(text).isEqualTo(json(expected)));
  }
}
