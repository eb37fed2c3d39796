package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.demo.Demo.Reply;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the ticket service does on every store. */
abstract class TicketsContract {
  private final Demo demo;
  private final String[] ours = {"X-Tenant", UUID.randomUUID().toString()};
  private final String[] theirs = {"X-Tenant", UUID.randomUUID().toString()};

  TicketsContract(Demo demo) {
    this.demo = demo;
  }

  private List<Integer> numbersIn(String query, String[] tenant) {
    return demo.get("/tickets?" + query, tenant)
        .json()
        .get("data")
        .valueStream()
        .map(ticket -> ticket.get("number").asInt())
        .toList();
  }

  @Test
  void eachTenantHasItsOwnNumbersAndItsOwnQueue() {
    demo.create("/tickets", "{'title':'a','priority':'HIGH','tags':['vpn']}", ours);
    demo.create("/tickets", "{'title':'b','priority':'HIGH','tags':['vpn']}", theirs);
    demo.create("/tickets", "{'title':'c','tags':['vpn','mail']}", ours);
    demo.create("/tickets", "{'title':'d','status':'CLOSED'}", ours);

    assertThat(numbersIn("status=OPEN", ours)).containsExactly(1, 2);
    assertThat(numbersIn("priority=NORMAL", ours)).containsExactly(2);
    assertThat(numbersIn("priority=HIGH&tag=vpn", ours)).containsExactly(1);
    assertThat(numbersIn("status=CLOSED", ours)).containsExactly(3);
    assertThat(numbersIn("tag=vpn", theirs)).containsExactly(1);
  }

  @Test
  void anotherTenantsTicketAnswersExactlyAsOneThatDoesNotExist() {
    String real =
        demo.create("/tickets", "{'title':'secret','checklist':[{'key':'k','text':'t'}]}", theirs);
    String none = "/tickets/" + UUID.randomUUID();

    assertThat(answersAbout(real))
        .isEqualTo(answersAbout(none))
        .allMatch(answer -> answer.startsWith("404"));
    assertThat(demo.get(real, theirs).header("ETag")).isEqualTo("\"1\"");
  }

  private List<String> answersAbout(String ticket) {
    String id = ticket.substring(ticket.lastIndexOf('/') + 1);
    return Stream.of(
            demo.get(ticket, ours),
            demo.get(ticket, ours[0], ours[1], "If-None-Match", "\"1\""),
            demo.patch(ticket, "{}", ours),
            demo.patch(ticket, "{'title':'x'}", ours),
            demo.patch(ticket, "{'title':'x'}", ours[0], ours[1], "If-Match", "\"9\""),
            demo.post(ticket + "/checklist", "{'key':'k','text':'t'}", ours),
            demo.patch(ticket + "/checklist/k", "{'done':true}", ours),
            demo.send("DELETE", ticket + "/checklist/k", "", ours))
        .map(reply -> reply.status() + reply.text().replace(id, "ID") + withoutDate(reply))
        .toList();
  }

  private static Map<String, List<String>> withoutDate(Reply reply) {
    Map<String, List<String>> headers = new TreeMap<>(reply.headers().map());
    headers.keySet().removeIf("date"::equalsIgnoreCase);
    return headers;
  }

  @Test
  void theTenantComesFromTheHeaderAlone() {
    assertThat(demo.post("/tickets", "{'title':'a'}").refusedFields()).containsExactly("X-Tenant");
    assertThat(demo.post("/tickets", "{'title':'a','tenant':'example'}", ours).refusedFields())
        .containsExactly("tenant");
    assertThat(
            demo.get("/v3/api-docs")
                .json()
                .at("/components/schemas/TicketCreate/properties")
                .propertyNames())
        .contains("title")
        .doesNotContain("tenant", "number");
  }

  @Test
  void reassigningMovesOnlyThatAgentsTicketsOfThatTenant() {
    String moved = demo.create("/tickets", "{'title':'a','agent':'ann'}", ours);
    demo.create("/tickets", "{'title':'b','agent':'cy'}", ours);
    String kept = demo.create("/tickets", "{'title':'c','agent':'ann'}", theirs);

    assertThat(demo.post("/tickets/reassign?from=ann&to=%20", "", ours).refusedFields())
        .containsExactly("agent");
    assertThat(demo.post("/tickets/reassign?from=ann&to=bob", "", ours).json())
        .isEqualTo(Demo.json("{'count':1}"));

    assertThat(demo.get(moved, ours).json().get("agent").asString()).isEqualTo("bob");
    assertThat(demo.get(kept, theirs).json().get("agent").asString()).isEqualTo("ann");
  }

  @Test
  void oneChecklistItemIsAddedChangedAndRemoved() {
    String items = demo.create("/tickets", "{'title':'a'}", ours) + "/checklist";
    demo.post(items, "{'key':'one','text':'First'}", ours);
    demo.post(items, "{'key':'two','text':'Second'}", ours);

    assertThat(demo.post(items, "{'key':'two','text':'Again'}", ours).status()).isEqualTo(409);
    assertThat(demo.patch(items + "/two", "{'text':'','key':'x'}", ours).refusedFields())
        .containsExactly("key", "text");
    assertThat(demo.patch(items + "/three", "{'done':true}", ours).status()).isEqualTo(404);
    demo.patch(items + "/two", "{'done':true}", ours);

    assertThat(demo.send("DELETE", items + "/one", "", ours).json().get("checklist"))
        .isEqualTo(Demo.json("[{'key':'two','text':'Second','done':true}]"));
  }
}
