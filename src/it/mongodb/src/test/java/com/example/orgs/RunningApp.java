package com.example.orgs;

import io.stardao.testing.ApplicationMongo;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** An application started as {@code main} starts it, on a database of its own. */
final class RunningApp implements AutoCloseable {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private final ConfigurableApplicationContext context;

  RunningApp(Class<?> source, String... properties) {
    context =
        new SpringApplicationBuilder(source)
            .main(source)
            .properties(
                "MONGODB_URI=" + ApplicationMongo.newDatabaseUri("src/it/mongodb"),
                "server.address=127.0.0.1",
                "server.port=0")
            .properties(properties)
            .run();
  }

  ConfigurableApplicationContext context() {
    return context;
  }

  HttpResponse<String> send(String method, String path, String json, String... headers) {
    return send(method, path, BodyPublishers.ofString(json.replace('\'', '"')), headers);
  }

  HttpResponse<String> send(String method, String path, BodyPublisher body, String... headers) {
    URI uri =
        URI.create(
            "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + path);
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri).method(method, body).header("Content-Type", "application/json");
    if (headers.length > 0) {
      request.headers(headers);
    }
    return CLIENT.sendAsync(request.build(), BodyHandlers.ofString()).join();
  }

  @Override
  public void close() {
    context.close();
  }
}
