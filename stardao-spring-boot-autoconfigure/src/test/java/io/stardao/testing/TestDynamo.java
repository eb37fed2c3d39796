package io.stardao.testing;

import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClientBuilder;

/**
 * The DynamoDB that the tests share: dynalite, or the one named by {@code
 * stardao.test.dynamodb.endpoint}.
 */
public final class TestDynamo {
  private static final String REAL_ENDPOINT = System.getProperty("stardao.test.dynamodb.endpoint");
  private static final DynamoDbClient CLIENT = builder().build();

  /**
   * Hundreds of tables are made, each with a line. The field keeps the logger from being collected.
   */
  static final java.util.logging.Logger LOG =
      java.util.logging.Logger.getLogger("io.stardao.dynamodb.AbstractDynamoDao");

  static {
    LOG.setLevel(java.util.logging.Level.WARNING);
    if (REAL_ENDPOINT != null) {
      Runtime.getRuntime().addShutdownHook(new Thread(TestDynamo::dropTables));
    }
  }

  private TestDynamo() {}

  private static final class StandIn {
    static final Dynalite SERVER = Dynalite.start();
  }

  private static final class SecondStandIn {
    static final Moto SERVER = Moto.start();
    static final DynamoDbClient CLIENT = builder(SERVER.port()).build();
  }

  /** Returns a client of moto, for tests that are marked {@link NeedsMoto}. */
  public static DynamoDbClient motoClient() {
    return SecondStandIn.CLIENT;
  }

  public static DynamoDbClient client() {
    return CLIENT;
  }

  /**
   * Returns dynalite's port, for tests that put a proxy before it, whatever the other tests use.
   */
  public static int standInPort() {
    return StandIn.SERVER.port();
  }

  public static Dynalite standIn() {
    return StandIn.SERVER;
  }

  public static DynamoDbClient standInClient() {
    return REAL_ENDPOINT == null ? CLIENT : builder(standInPort()).build();
  }

  public static DynamoDbClientBuilder builder() {
    return REAL_ENDPOINT == null
        ? builder(standInPort())
        : DynamoDbClient.builder()
            .endpointOverride(URI.create(REAL_ENDPOINT))
            .region(Region.of(System.getProperty("stardao.test.dynamodb.region", "us-east-1")))
            .credentialsProvider(EnvironmentVariableCredentialsProvider.create());
  }

  /** Returns a builder of clients for a server on this machine. */
  public static DynamoDbClientBuilder builder(int port) {
    return DynamoDbClient.builder()
        .endpointOverride(URI.create("http://127.0.0.1:" + port))
        .region(Region.US_EAST_1)
        .credentialsProvider(
            StaticCredentialsProvider.create(AwsBasicCredentials.create("test", "test")));
  }

  /** Returns a name that no other test uses. Its table is dropped at the end. */
  public static String newTableName() {
    return TableNames.next();
  }

  /** Returns what table set-up logs during {@code call}, each line after its level. */
  public static List<String> logOf(Runnable call) {
    List<String> lines = new CopyOnWriteArrayList<>();
    LOG.setLevel(java.util.logging.Level.INFO);
    LOG.setFilter(line -> !lines.add(line.getLevel() + " " + line.getMessage()));
    try {
      call.run();
      return lines;
    } finally {
      LOG.setFilter(null);
      LOG.setLevel(java.util.logging.Level.WARNING);
    }
  }

  private static void dropTables() {
    CLIENT.listTablesPaginator().tableNames().stream()
        .filter(name -> name.contains(TableNames.PREFIX))
        .forEach(name -> CLIENT.deleteTable(request -> request.tableName(name)));
  }
}
