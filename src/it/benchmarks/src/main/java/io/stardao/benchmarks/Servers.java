package io.stardao.benchmarks;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import io.stardao.dao.DaoContext;
import io.stardao.dynamodb.AbstractDynamoDao;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.mongodb.client.MongoDatabases;
import io.stardao.spring.mongodb.internal.embedded.EmbeddedMongo;
import io.stardao.testing.Dynalite;
import io.stardao.testing.MongodCluster;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * A real MongoDB replica set of one, the embedded server and dynalite. Each is a process of its
 * own, so that its work is not counted as the client's.
 */
public final class Servers implements AutoCloseable {
  private static final String MONGO_URI = "benchmarks.mongo-uri";
  private static final String EMBEDDED_URI = "benchmarks.embedded-uri";
  private static final String DYNAMO_PORT = "benchmarks.dynamo-port";
  private static final String DATABASE = "benchmarks";

  private static final Logger LIBRARY_LOG = Logger.getLogger("io.stardao");

  static {
    // Only results belong on the console.
    LIBRARY_LOG.setLevel(Level.WARNING);
  }

  private final MongodCluster mongo = MongodCluster.replicaSet(1);
  private final Process embedded = Jvm.start(List.of("-Xmx4g"), Servers.class);
  private final String embeddedUri = Jvm.firstLine(embedded);
  private final Dynalite dynamo = Dynalite.start();

  /** Runs the embedded server until standard input closes. */
  public static void main(String[] arguments) throws IOException {
    EmbeddedMongo server = EmbeddedMongo.inMemory(DATABASE);
    System.out.println(server.getConnectionString());
    System.in.transferTo(OutputStream.nullOutputStream());
    server.destroy();
  }

  /** Returns the options that lead a child JVM to these servers. */
  List<String> options() {
    String concern = System.getenv().getOrDefault("WRITE_CONCERN", "1");
    return List.of(
        "-D" + MONGO_URI + "=" + mongo.uri().replace("/?", "/" + DATABASE + "?") + "&w=" + concern,
        "-D" + EMBEDDED_URI + "=" + embeddedUri,
        "-D" + DYNAMO_PORT + "=" + dynamo.port());
  }

  static String mongoUri() {
    return requireNonNull(System.getProperty(MONGO_URI));
  }

  static MongoClient embeddedClient() {
    return MongoClients.create(requireNonNull(System.getProperty(EMBEDDED_URI)));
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
    return dao(model, partial, client, "customer");
  }

  static <M, P> AbstractMongoDao<M, P, Object, String> dao(
      Class<M> model, Class<P> partial, MongoClient client, String collection) {
    DaoContext context = DaoContext.builder().tenantProvider(() -> Optional.of("acme")).build();
    return new AbstractMongoDao<>(
        model, partial, MongoDatabases.of(client, DATABASE).getCollection(collection), context) {};
  }

  /** Returns the DAO's collection as hand-written code has it, with the driver's record codec. */
  static <M> MongoCollection<M> driverOf(AbstractMongoDao<M, ?, ?, ?> dao, MongoClient client) {
    return client.getDatabase(DATABASE).getCollection(dao.getCollectionName(), dao.getModelClass());
  }

  static <M, P> AbstractDynamoDao<M, P, Object, String> dao(
      Class<M> model, Class<P> partial, DynamoDbClient client) {
    return new AbstractDynamoDao<>(model, partial, client, "customer") {};
  }

  @Override
  public void close() {
    mongo.close();
    embedded.destroy();
    dynamo.close();
  }
}
