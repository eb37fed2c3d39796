package com.example.orgs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.http.MediaType.APPLICATION_JSON;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

// The empty address keeps the test on the embedded server, whatever the application is given.
@SpringBootTest(properties = "spring.mongodb.uri=")
@AutoConfigureMockMvc
class OrgApiTest {
  @Autowired MockMvcTester mvc;
  @Autowired OrgDao orgs;

  @Test
  void patchUnsetsANullAndLeavesTheRest() {
    orgs.create(PartialOrg.builder().id("acme").name("Acme").email("hi@acme.test").build());

    assertThat(
            mvc.patch().uri("/orgs/acme").contentType(APPLICATION_JSON).content("{\"email\":null}"))
        .hasStatusOk()
        .bodyJson()
        .isStrictlyEqualTo("{\"id\":\"acme\",\"name\":\"Acme\"}");
  }
}
