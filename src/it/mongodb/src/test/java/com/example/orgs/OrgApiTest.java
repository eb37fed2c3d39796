package com.example.orgs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.json.JsonMapper;

/** Runs twice: as usual, and from the ahead-of-time build with {@code spring.aot.enabled}. */
class OrgApiTest {
  private static RunningApp app;

  @BeforeAll
  static void start() {
    // Tomcat must read a refused body to its end, or this client never gets to read the answer.
    app = new RunningApp(Application.class, "server.tomcat.max-swallow-size=-1");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void runsOnTheIntendedBootWithoutAws() {
    assertThat(SpringBootVersion.getVersion())
        .isEqualTo(System.getProperty("expected-boot-version"));
    assertThat(ClassUtils.isPresent("software.amazon.awssdk.core.SdkClient", null)).isFalse();
    assertThat(
            app.context()
                .containsBean(AnnotationConfigUtils.CONFIGURATION_ANNOTATION_PROCESSOR_BEAN_NAME))
        .as("configuration classes are parsed at run time")
        .isNotEqualTo(Boolean.getBoolean("spring.aot.enabled"));
  }

  @Test
  void createsPatchesAndDeletes() {
    HttpResponse<String> created =
        app.send("POST", "/orgs", "{'name':'Acme','slug':'acme','email':'a@example.com'}");
    String path = "/orgs/" + JsonMapper.shared().readTree(created.body()).get("id");

    HttpResponse<String> patched =
        app.send(
            "PATCH",
            path,
            "{'name':'Acme Ventures','email':null}",
            "If-Match",
            created.headers().firstValue("ETag").orElseThrow());

    assertThat(patched.body())
        .contains("Acme Ventures", "importer")
        .doesNotContain("a@example.com");
    assertThat(app.send("GET", "/orgs?limit=50", "").body())
        .isEqualTo("{\"data\":[" + patched.body() + "]}");
    assertThat(app.send("DELETE", path, "", "If-Match", "\"1\"").statusCode()).isEqualTo(412);
    assertThat(app.send("DELETE", path, "", "If-Match", "\"2\"").statusCode()).isEqualTo(200);
    assertThat(app.send("PATCH", path, "{}").statusCode()).isEqualTo(404);
  }

  @Test
  void refusesWhatTheModelAndTheContextForbid() {
    assertRefused(
        app.send("POST", "/orgs", "{'name':'Acme','email':'bad'}"),
        400,
        "\"field\":\"email\"",
        "slug is required");
    assertRefused(app.send("PATCH", "/orgs/1", "{'slug':'x'}"), 400, "slug is not updatable");
    assertRefused(app.send("PATCH", "/orgs/1", "nonsense"), 400, "\"errors\"");
    assertRefused(app.send("GET", "/orgs?limit=51", ""), 400, "50");
  }

  @Test
  void chunkedBodyLargerThanTheHeapIsRefused() {
    byte[] megabyte = " ".repeat(1 << 20).getBytes(UTF_8);
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(128L << 20);

    assertRefused(
        app.send("PATCH", "/orgs/1", BodyPublishers.ofInputStream(() -> repeat(megabyte, 150))),
        413,
        "max-body-size");
  }

  @Test
  void costlyBodiesWithinTheSizeLimitAreRefused() {
    String members =
        IntStream.range(0, 250_000)
            .mapToObj(i -> "'k" + i + "':''")
            .collect(Collectors.joining(","));

    assertRefused(
        app.send("PATCH", "/orgs/1", "{'settings':{" + members + "}}"), 400, "max-changes");
    assertRefused(app.send("POST", "/orgs", "{'settings':{" + members + "}}"), 400, "max-changes");
    assertRefused(
        app.send("PATCH", "/orgs/1", "{'settings':" + "[".repeat(4_000_000)), 400, "max-depth");
    assertRefused(
        app.send("PATCH", "/orgs/1/steps", "[" + "{},".repeat(1_300_000) + "{}]"),
        400,
        "max-changes");
    assertRefused(
        app.send("PATCH", "/orgs/1", "{'name':'" + "é".repeat(2_000_000) + "'}"), 400, "name size");
  }

  private static InputStream repeat(byte[] bytes, int times) {
    return new SequenceInputStream(
        Collections.enumeration(
            Stream.generate(() -> new ByteArrayInputStream(bytes)).limit(times).toList()));
  }

  private static void assertRefused(HttpResponse<String> answer, int status, String... words) {
    assertThat(answer.body()).contains(words).hasSizeLessThan(2000);
    assertThat(answer.statusCode()).isEqualTo(status);
    assertThat(answer.headers().firstValue("Content-Type")).contains("application/problem+json");
  }
}
