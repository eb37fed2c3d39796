package io.stardao.benchmarks;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import de.bwaldvogel.mongo.MongoServer;
import de.bwaldvogel.mongo.backend.memory.MemoryBackend;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Dynalite;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * The stand-in servers, each in a process of its own so that its work is not counted as the
 * client's.
 */
public final class Servers implements AutoCloseable {
  private static final String MONGO_PORT = "benchmarks.mongo-port";
  private static final String DYNAMO_PORT = "benchmarks.dynamo-port";

  private final Process mongo = Jvm.start(List.of("-Xmx4g"), Servers.class);
  private final String mongoPort = Jvm.firstLine(mongo);
  private final Dynalite dynamo = Dynalite.start();

  /** Runs the MongoDB-protocol server until standard input closes. */
  public static void main(String[] arguments) throws IOException {
    MongoServer server = new MongoServer(new MemoryBackend());
    server.bind("127.0.0.1", 0);
    System.out.println(server.getLocalAddress().getPort());
    System.in.transferTo(OutputStream.nullOutputStream());
    server.shutdownNow();
  }

  /** Returns the options that lead a child JVM to these servers. */
  List<String> options() {
    return List.of("-D" + MONGO_PORT + "=" + mongoPort, "-D" + DYNAMO_PORT + "=" + dynamo.port());
  }

  static String mongoUri() {
    return "mongodb://127.0.0.1:" + requireNonNull(System.getProperty(MONGO_PORT)) + "/benchmarks";
  }

  static MongoClient mongoClient() {
    return MongoClients.create(mongoUri());
  }

  static DynamoDbClient dynamoClient() {
    return DynamoDbClient.builder()
        .endpointOverride(
            URI.create("http://127.0.0.1:" + requireNonNull(System.getProperty(DYNAMO_PORT))))
        .region(Region.US_EAST_1)
        .credentialsProvider(
            StaticCredentialsProvider.create(
                AwsBasicCredentials.create("benchmarks", "benchmarks")))
        .build();
  }

  static <M, P> AbstractMongoDao<M, P, Object, String> dao(
      Class<M> model, Class<P> partial, MongoClient client) {
    return new AbstractMongoDao<>(
        model, partial, client.getDatabase("benchmarks").getCollection("customer")) {};
  }

  static <M, P> AbstractDynamoDao<M, P, Object, String> dao(
      Class<M> model, Class<P> partial, DynamoDbClient client) {
    return new AbstractDynamoDao<>(model, partial, client, "customer") {};
  }

  @Override
  public void close() {
    mongo.destroy();
    dynamo.close();
  }
}
