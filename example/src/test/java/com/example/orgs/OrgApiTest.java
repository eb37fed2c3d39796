package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_JSON;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MockMvcTester.MockMvcRequestBuilder;

// This keeps the test on the embedded server, whatever address the application is given.
@SpringBootTest(properties = "spring.stardao.mongodb.embedded.enabled=true")
@AutoConfigureMockMvc
class OrgApiTest {
  @Autowired MockMvcTester mvc;
  @Autowired OrgDao orgs;

  private MockMvcRequestBuilder post(String json) {
    return mvc.post().uri("/orgs").contentType(APPLICATION_JSON).content(json.replace('\'', '"'));
  }

  private MockMvcRequestBuilder patch(String json) {
    return mvc.patch()
        .uri("/orgs/acme")
        .contentType(APPLICATION_JSON)
        .content(json.replace('\'', '"'));
  }

  @BeforeEach
  void createAcme() {
    orgs.delete("acme");
    assertThat(post("{'id':'acme','name':'Acme','email':'hi@acme.test','settings':{'lang':'en'}}"))
        .hasStatus(201);
  }

  @Test
  void patchUnsetsNullsMergesObjectsAndLeavesTheRest() {
    assertThat(patch("{'email':null,'settings':{'theme':'dark'}}")).hasStatusOk();

    assertThat(mvc.get().uri("/orgs/acme"))
        .hasHeader("ETag", "\"" + orgs.load("acme").version() + "\"")
        .bodyJson()
        .doesNotHavePath("email")
        .isLenientlyEqualTo("{'name':'Acme','settings':{'lang':'en','theme':'dark'}}");
  }

  @Test
  void refusedPatchNamesEachField() {
    assertThat(patch("{'id':'other','email':'nonsense'}"))
        .hasStatus(400)
        .bodyJson()
        .isLenientlyEqualTo("{'errors':[{'field':'email'},{'field':'id'}]}");
  }

  @Test
  void patchOfAnOlderVersionIsRefused() {
    String seen = mvc.get().uri("/orgs/acme").exchange().getResponse().getHeader("ETag");

    assertThat(patch("{'name':'First'}").header("If-Match", seen)).hasStatusOk();
    assertThat(patch("{'name':'Second'}").header("If-Match", seen)).hasStatus(412);
  }

  @Test
  void createNeedsAFreeName() {
    assertThat(post("{'id':'other'}")).hasStatus(400);
    assertThat(post("{'id':'other','name':'Acme'}")).hasStatus(409);
  }
}
