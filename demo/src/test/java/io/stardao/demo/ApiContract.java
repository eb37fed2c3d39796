package io.stardao.demo;

import static io.stardao.demo.Demo.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.demo.Demo.Reply;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the HTTP API does on every store. */
abstract class ApiContract {
  private final Demo demo;

  ApiContract(Demo demo) {
    this.demo = demo;
  }

  @Nested
  class Orgs {
    private final String slug = UUID.randomUUID().toString();
    private final String org =
        demo.create(
            "/orgs",
            "{'name':'Acme','slug':'"
                + slug
                + "','email':'a@example.com','website':'https://old.example','address':{'street':'Main','city':'Springfield'}}",
            "X-User",
            "ann");
    private final JsonNode created = demo.get(org).json();

    @Test
    void aCreateIsStampedAndFoundByIdBySlugAndInTheList() {
      assertThat(created.get("plan").asString()).isEqualTo("FREE");
      assertThat(created.get("createdBy").asString()).isEqualTo("ann");
      assertThat(created.has("settings")).isFalse();
      assertThat(demo.get("/orgs/by-slug/" + slug).json()).isEqualTo(created);
      assertThat(demo.collect("/orgs?limit=7", "slug")).containsOnlyOnce(slug, "acme");
    }

    @Test
    void aPlanOfNullCountsAsNotSent() {
      assertThat(
              demo.post("/orgs", "{'name':'x','slug':'x','plan':null}")
                  .json()
                  .get("plan")
                  .asString())
          .isEqualTo("FREE");
    }

    @Test
    void aCreateListsEveryError() {
      Reply reply =
          demo.post(
              "/orgs",
              "{'slug':'x','plan':'PRO','email':'x','address':{'street':'s','city':'c','zip':'1'}}");

      assertThat(reply.refusedFields())
          .containsExactlyInAnyOrder("name", "plan", "email", "address.zip");
    }

    @ParameterizedTest
    @CsvSource({
      "application/json, null",
      "application/merge-patch+json, null",
      "application/json, \"\""
    })
    void aPatchSetsUnsetsAndStampsAndTouchesNothingElse(String contentType, String nothing) {
      JsonNode patched =
          demo.patch(
                  org,
                  "{'name':'Acme Ventures','email':" + nothing + "}",
                  "Content-Type",
                  contentType,
                  "X-User",
                  "bob")
              .json();

      ObjectNode expected =
          ((ObjectNode) created.deepCopy())
              .put("name", "Acme Ventures")
              .put("updatedBy", "bob")
              .put("version", 2)
              .set("updatedAt", patched.get("updatedAt"))
              .without("email");
      assertThat(patched).isEqualTo(expected).isEqualTo(demo.get(org).json());
      assertThat(Instant.parse(patched.get("updatedAt").asString()))
          .isAfter(created.get("updatedAt").asString());
    }

    @Test
    void withoutAHeaderTheUserIsAnonymous() {
      assertThat(demo.patch(org, "{'name':'x'}").json().get("updatedBy").asString())
          .isEqualTo("anonymous");
    }

    @Test
    void aRefusedPatchListsEveryErrorAndChangesNothing() {
      Reply reply =
          demo.patch(
              org,
              "{'plan':'PRO','slug':'x','id':5,'color':'red','name':null,'email':'x','address':{'zip':'1'},'website':'w'}");

      assertThat(reply.refusedFields())
          .containsExactlyInAnyOrder("plan", "slug", "id", "color", "name", "email", "address.zip");
      assertThat(demo.get(org).json()).isEqualTo(created);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[]", "42", "'x'", "true", "null", "", "{'name':"})
    void aBodyThatIsNoObjectIsRefused(String body) {
      assertThat(demo.patch(org, body).status()).isEqualTo(400);
      assertThat(demo.get(org).json()).isEqualTo(created);
    }

    @Test
    void anEmptyPatchChangesNothing() {
      assertThat(demo.patch(org, "{}").json()).isEqualTo(created);
    }

    @Test
    void anUnknownIdIsNotFoundAndAPatchDoesNotCreateIt() {
      assertThat(demo.patch("/orgs/404", "{'name':'x'}").status()).isEqualTo(404);
      assertThat(demo.get("/orgs/404").status()).isEqualTo(404);
      assertThat(demo.get("/orgs/by-slug/none").status()).isEqualTo(404);
    }

    @Test
    void aPropertyWithAStorageNameIsSetAndUnset() {
      assertThat(demo.patch(org, "{'website':'new'}").json().get("website").asString())
          .isEqualTo("new");
      assertThat(demo.patch(org, "{'website':null}").json().propertyNames())
          .contains("name")
          .doesNotContain("website", "url");
    }

    @Test
    void aNestedPatchKeepsItsSiblings() {
      assertThat(demo.patch(org, "{'address':{'street':'x'}}").json().get("address"))
          .isEqualTo(json("{'street':'x','city':'Springfield'}"));
    }

    @Test
    void aNestedPatchMustBeCompleteWhereNothingIsStored() {
      demo.patch(org, "{'address':null}");

      assertThat(demo.patch(org, "{'address':{'street':'x'}}").refusedFields())
          .containsExactly("address.city");
    }

    @Test
    void mapKeysStayText() {
      demo.patch(org, "{'settings':{'$oid':'5f0000000000000000000002'}}");
      demo.patch(org, "{'settings':{'example.com':'x'}}");

      assertThat(demo.get(org).json().get("settings"))
          .isEqualTo(json("{'$oid':'5f0000000000000000000002','example.com':'x'}"));
    }

    @Test
    void theEntityTagGuardsReadsAndWrites() {
      String tag = demo.get(org).header("ETag");

      assertThat(demo.get(org, "If-None-Match", tag).status()).isEqualTo(304);
      assertThat(demo.patch(org, "{'name':'first'}", "If-Match", tag).header("ETag"))
          .isEqualTo("\"2\"");
      assertThat(demo.patch(org, "{'name':'second'}", "If-Match", tag).status()).isEqualTo(412);
      assertThat(demo.get(org, "If-None-Match", tag).json().get("name").asString())
          .isEqualTo("first");
    }

    @Test
    void aDeleteWithAStaleTagKeepsTheRow() {
      assertThat(demo.send("DELETE", org, "", "If-Match", "\"7\"").status()).isEqualTo(412);
      assertThat(demo.get(org).json()).isEqualTo(created);
      assertThat(demo.send("DELETE", org, "", "If-Match", "\"1\"").status()).isEqualTo(204);
      assertThat(demo.get(org).status()).isEqualTo(404);
    }
  }

  @Nested
  class Products {
    private final String category = UUID.randomUUID().toString();
    private final String product = product("saw", "10", 25);

    private String product(String name, String price, int stock) {
      return demo.create(
          "/products",
          "{'name':'%s','category':'%s','price':%s,'stockQuantity':%d,'tags':['a','b','c']}"
              .formatted(name, category, price, stock));
    }

    private int stock() {
      return demo.get(product).json().get("stockQuantity").asInt();
    }

    @Test
    void aListIsReplacedWhole() {
      assertThat(demo.patch(product, "{'tags':['w','x','y','z']}").json().get("tags"))
          .isEqualTo(json("['w','x','y','z']"));
    }

    @Test
    void aPriceIsExact() {
      demo.patch(product, "{'price':12345678901234567890.123456789}");

      assertThat(demo.get(product).text()).contains("\"price\":12345678901234567890.123456789,");
    }

    @ParameterizedTest
    @CsvSource({
      "stockQuantity, 1.9, stockQuantity",
      "stockQuantity, 3000000000, stockQuantity",
      "stockQuantity, -1, stockQuantity",
      "price, 0, price",
      "tags, [' '], tags[0]"
    })
    void aBadValueIsRefusedOnCreateAndOnPatch(String property, String value, String field) {
      ObjectNode row = (ObjectNode) json("{'name':'n','category':'c','price':1,'stockQuantity':1}");

      assertThat(demo.post("/products", row.set(property, json(value)).toString()).refusedFields())
          .containsExactly(field);
      assertThat(demo.patch(product, "{'" + property + "':" + value + "}").refusedFields())
          .containsExactly(field);
    }

    @Test
    void aCategoryIsPagedCheapestFirstWithEachTieOnce() {
      List.of("100", "9.5", "9.5", "9.5").forEach(price -> product("n", price, 50));
      String query = "/products?limit=2&category=" + category;

      assertThat(demo.collect(query, "price")).containsExactly("9.5", "9.5", "9.5", "10", "100");
      assertThat(demo.collect(query, "id")).doesNotHaveDuplicates();
    }

    @Test
    void theBoundsOfStockAndPriceAreIncluded() {
      product("at", "7000.25", 3);
      product("above", "7001", 4);
      product("beyond", "7001.01", 50);

      assertThat(demo.collect("/products/low-stock?threshold=3&limit=1", "name"))
          .containsOnlyOnce("at")
          .doesNotContain("above", "beyond");
      assertThat(demo.collect("/products/by-price?min=7000.25&max=7001&limit=1", "name"))
          .containsExactlyInAnyOrder("at", "above");
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "?limit=0",
          "?limit=1001",
          "?limit=x",
          "?cursor=damaged",
          "?category=",
          "?category=tools&cursor=damaged",
          "/no-uuid",
          "/low-stock",
          "/low-stock?threshold=x",
          "/low-stock?threshold=-1",
          "/low-stock?threshold=",
          "/by-price?min=1",
          "/by-price?min=&max=",
          "/by-price?min=x&max=2",
          "/by-price?min=2&max=1",
          "/by-price?min=1&max=1e200",
          "/by-price?min=1&max=1e2147483647"
        })
    void aBadQueryIsRefused(String query) {
      assertThat(demo.get("/products" + query).status()).isEqualTo(400);
    }

    @ParameterizedTest
    @ValueSource(
        strings = {
          "{'quantity':0}",
          "{'quantity':-1}",
          "{'quantity':1.9}",
          "{'quantity':null}",
          "{}",
          ""
        })
    void aBadSaleIsRefused(String sale) {
      assertThat(demo.post(product + "/sales", sale).status()).isEqualTo(400);
      assertThat(stock()).isEqualTo(25);
    }

    @Test
    void aSaleOverTheSizeLimitIsRefused() {
      assertThat(demo.post(product + "/sales", "{'quantity':1}" + " ".repeat(4 << 20)).status())
          .isEqualTo(413);
      assertThat(stock()).isEqualTo(25);
    }

    @Test
    void aRefusalNamesTheParameterOrTheField() {
      assertThat(demo.get("/products/low-stock?threshold=-1").refusedFields())
          .containsExactly("threshold");
      assertThat(demo.post(product + "/sales", "{}").refusedFields()).containsExactly("quantity");
    }

    @Test
    void fortyConcurrentSalesOfOneSellExactlyTheStock() {
      var sales =
          Stream.generate(() -> demo.sendAsync("POST", product + "/sales", "{'quantity':1}"))
              .limit(40)
              .toList();

      Map<Integer, Long> statuses =
          sales.stream()
              .map(CompletableFuture::join)
              .collect(Collectors.groupingBy(Reply::status, Collectors.counting()));

      assertThat(statuses).isEqualTo(Map.of(200, 25L, 409, 15L));
      assertThat(stock()).isZero();
    }
  }

  @Test
  void theRootLeadsToSwaggerUi() {
    assertThat(demo.get("/").text()).contains("swagger-ui");
    assertThat(demo.get("/v3/api-docs").json().get("paths").propertyNames())
        .contains("/orgs/{id}", "/products/{id}/sales");
  }

  @Test
  void healthAndMetricsAreExposed() {
    assertThat(demo.get("/actuator/health").json().get("status").asString()).isEqualTo("UP");
    assertThat(demo.get("/actuator/metrics").text()).contains("jvm.memory.used");
  }

  @Nested
  class Orders extends OrdersContract {
    Orders() {
      super(ApiContract.this.demo);
    }
  }

  @Nested
  class Tickets extends TicketsContract {
    Tickets() {
      super(ApiContract.this.demo);
    }
  }
}
