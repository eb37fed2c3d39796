package io.stardao.testing;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import io.stardao.spring.mongodb.StardaoMongoConnectionAutoConfiguration;
import org.bson.Document;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** The library's embedded server, started once and as an application starts it. */
public final class TestEmbedded {
  private static final String ADDRESS = start();
  private static final MongoClient CLIENT = MongoClients.create(uri());

  private TestEmbedded() {}

  public static String address() {
    return ADDRESS;
  }

  public static String uri() {
    return "mongodb://" + ADDRESS + "/?directConnection=true";
  }

  public static MongoCollection<Document> newCollection() {
    return TestMongo.database(CLIENT).getCollection(TableNames.next());
  }

  private static String start() {
    AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    TestPropertyValues.of("spring.stardao.mongodb.embedded.enabled=true").applyTo(context);
    context.register(StardaoMongoConnectionAutoConfiguration.class);
    context.refresh();
    context.registerShutdownHook();
    return context.getBean(MongoConnectionDetails.class).getConnectionString().getHosts().get(0);
  }
}
