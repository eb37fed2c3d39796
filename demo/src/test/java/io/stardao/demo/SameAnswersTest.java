package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.demo.Demo.Reply;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SameAnswersTest {
  private static final String HAMMER = "/products/00000000-0000-4000-8000-000000000001";

  @Test
  void theSameRequestsGetTheSameAnswersOnBothStores() {
    assertThat(conversation(Demo.onDynamo()))
        .containsExactlyElementsOf(conversation(Demo.onMongo()))
        .anyMatch(answer -> answer.contains("Only 20 in stock"));
  }

  /** It works on the seed rows, whose ids are the same everywhere. */
  private static List<String> conversation(Demo demo) {
    return Stream.of(
            demo.get("/orgs/1"),
            demo.get("/orgs/by-slug/cafe-zoe"),
            demo.patch(
                "/orgs/1", "{'email':null,'address':{'zip':''},'settings':{'theme':'light'}}"),
            demo.patch("/orgs/1", "{'name':'','plan':'PRO','email':'x'}"),
            demo.patch("/orgs/1", "{'name':'x'}", "If-Match", "\"1\""),
            demo.patch("/orgs/2", "{'address':{'city':'x'}}"),
            demo.post("/orgs", "{'name':'x','slug':''}"),
            demo.send("DELETE", "/orgs/3", ""),
            demo.get("/orgs/3"),
            demo.get("/orgs?cursor=x"),
            demo.post(HAMMER + "/sales", "{'quantity':5}"),
            demo.post(HAMMER + "/sales", "{'quantity':21}"),
            demo.get("/products?category=tools"),
            demo.get("/products/by-price?min=23&max=24"))
        .map(SameAnswersTest::withoutTheClock)
        .toList();
  }

  private static String withoutTheClock(Reply reply) {
    return reply.status()
        + " "
        + reply.header("ETag")
        + " "
        + reply.text().replaceAll("\"updatedAt\":\"[^\"]+\"", "");
  }
}
