package io.stardao.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.demo.Demo.Reply;
import io.stardao.testing.ApplicationMongo;
import io.stardao.testing.Dynalite;
import io.stardao.testing.Mongod;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The running application, and a client of it. An apostrophe in a body stands for a double quote.
 */
final class Demo implements AutoCloseable {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();
  private static Demo onMongo;
  private static Demo onEmbedded;
  private static Demo onDynamo;

  final ConfigurableApplicationContext context;

  record Reply(int status, HttpHeaders headers, String text) {
    JsonNode json() {
      return JSON.readTree(text);
    }

    String header(String name) {
      return headers.firstValue(name).orElse(null);
    }

    /** Returns the fields that a 400 names. */
    List<String> refusedFields() {
      assertThat(status).as(text).isEqualTo(400);
      assertThat(header("Content-Type")).startsWith("application/problem+json");
      return json().path("errors").findValuesAsString("field");
    }
  }

  Demo(String... options) {
    context = SpringApplication.run(DemoApplication.class, quiet(options));
  }

  static String[] quiet(String... options) {
    return Stream.concat(
            Stream.of("--server.port=0", "--logging.level.root=error"), Stream.of(options))
        .toArray(String[]::new);
  }

  static String embeddedIn(Path folder) {
    return "--spring.stardao.mongodb.embedded.path=" + folder.resolve("demo.mv.db");
  }

  static String[] at(Dynalite server) {
    return new String[] {
      "--spring.profiles.active=dynamodb",
      "--spring.cloud.aws.dynamodb.endpoint=" + server.endpoint()
    };
  }

  /**
   * Returns the demo on a real MongoDB, or on the embedded server where there is none. The tests
   * share this instance and the next two, which end with the JVM.
   */
  static synchronized Demo onMongo() {
    if (onMongo == null) {
      onMongo =
          Mongod.PROGRAM.isAvailable()
              ? new Demo("--spring.mongodb.uri=" + ApplicationMongo.newDatabaseUri("demo"))
              : onEmbedded();
    }
    return onMongo;
  }

  static synchronized Demo onEmbedded() {
    if (onEmbedded == null) {
      onEmbedded = new Demo(embeddedIn(Path.of("target", "test-data-" + UUID.randomUUID())));
    }
    return onEmbedded;
  }

  static synchronized Demo onDynamo() {
    if (onDynamo == null) {
      onDynamo = new Demo(at(Dynalite.start()));
    }
    return onDynamo;
  }

  static JsonNode json(String text) {
    return JSON.readTree(text.replace('\'', '"'));
  }

  Reply get(String path, String... headers) {
    return send("GET", path, "", headers);
  }

  Reply patch(String path, String body, String... headers) {
    return send("PATCH", path, body, headers);
  }

  Reply post(String path, String body, String... headers) {
    return send("POST", path, body, headers);
  }

  /** Returns the path of the new row. */
  String create(String path, String body, String... headers) {
    Reply reply = post(path, body, headers);
    assertThat(reply.status()).as(reply.text()).isEqualTo(201);
    return reply.header("Location");
  }

  Reply send(String method, String path, String body, String... headers) {
    return sendAsync(method, path, body, headers).join();
  }

  CompletableFuture<Reply> sendAsync(String method, String path, String body, String... headers) {
    String port = context.getEnvironment().getProperty("local.server.port");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')))
            .header("Content-Type", "application/json");
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
        .thenApply(
            response -> new Reply(response.statusCode(), response.headers(), response.body()));
  }

  /** Follows the cursors, and returns one property of every row. */
  List<String> collect(String query, String property) {
    List<String> values = new ArrayList<>();
    String cursor = "";
    do {
      Reply page = get(query + (cursor.isEmpty() ? "" : "&cursor=" + cursor));
      assertThat(page.status()).as(page.text()).isEqualTo(200);
      page.json().get("data").forEach(row -> values.add(row.get(property).asString()));
      cursor = page.json().path("next").asString("");
    } while (!cursor.isEmpty());
    return values;
  }

  @Override
  public void close() {
    context.close();
  }
}
