package io.stardao.benchmarks;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Indexes;
import io.stardao.dao.Dao;
import io.stardao.mongodb.AbstractMongoDao;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bson.Document;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.ResolvableType;

/**
 * Starts an application with Spring MVC, validation and Spring Data MongoDB: with the starter and
 * 20 DAOs, and without.
 */
@EnableAutoConfiguration
public class StartUp {
  private static final int DAOS = 20;
  private static final int ROUNDS = 9;

  static void run(Servers servers) {
    double[] with = new double[ROUNDS];
    double[] without = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      with[round] = Jvm.numbersFrom(servers.options(), StartUp.class, Integer.toString(DAOS))[0];
      without[round] = Jvm.numbersFrom(servers.options(), StartUp.class, "0")[0];
    }
    System.out.printf(
        "%nSTART_UP, ms from the JVM's start: median (quartiles)%n  without the starter %s%n  with %d DAOs        %s%n  the starter's share %s %%%n",
        Spread.of(Arrays.stream(without)).format("%.0f"),
        DAOS,
        Spread.of(Arrays.stream(with)).format("%.0f"),
        Spread.of(
                IntStream.range(0, ROUNDS)
                    .mapToDouble(round -> 100 * (with[round] - without[round]) / with[round]))
            .format("%.1f"));
  }

  public static void main(String[] arguments) {
    int daos = Integer.parseInt(arguments[0]);
    List<String> excluded =
        daos > 0
            ? List.of()
            : ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> name.startsWith("io.stardao."))
                .toList();
    SpringApplication application = new SpringApplication(StartUp.class);
    application.setDefaultProperties(
        Map.of(
            "server.address",
            "127.0.0.1",
            "server.port",
            0,
            "spring.main.banner-mode",
            "off",
            "spring.mongodb.uri",
            Servers.mongoUri(),
            "spring.autoconfigure.exclude",
            String.join(",", excluded)));
    application.addInitializers(
        (GenericApplicationContext context) -> {
          for (int i = 0; i < daos; i++) {
            String name = "customer" + i;
            context.registerBeanDefinition(
                name,
                daoOfNewClasses(() -> context.getBean(MongoDatabase.class).getCollection(name)));
          }
        });
    try (ConfigurableApplicationContext context = application.run()) {
      long millis = ManagementFactory.getRuntimeMXBean().getUptime();
      Lineup.check(context.getBeansOfType(Dao.class).size(), daos);
      System.out.println(millis);
    }
  }

  /**
   * Returns the definition that a scan would make of a DAO class, which names its model and
   * partial.
   */
  private static RootBeanDefinition daoOfNewClasses(
      Supplier<MongoCollection<Document>> collection) {
    ClassLoader loader = new OwnModelLoader();
    try {
      Class<?> model = loader.loadClass(OwnModelLoader.PREFIXES.get(0));
      Class<?> partial = loader.loadClass(OwnModelLoader.PREFIXES.get(1));
      RootBeanDefinition definition = new RootBeanDefinition();
      definition.setTargetType(
          ResolvableType.forClassWithGenerics(
              AbstractMongoDao.class, model, partial, Long.class, String.class));
      definition.setInstanceSupplier(() -> dao(model, partial, collection.get()));
      return definition;
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static <M, P> AbstractMongoDao<M, P, Long, String> dao(
      Class<M> model, Class<P> partial, MongoCollection<Document> collection) {
    return new AbstractMongoDao<>(model, partial, collection) {
      @Override
      public List<IndexModel> getIndexes() {
        return List.of(new IndexModel(Indexes.ascending("email")));
      }
    };
  }

  /** Defines the model's classes anew, so that 20 DAOs have 20 models and share no cached work. */
  private static final class OwnModelLoader extends ClassLoader {
    static final List<String> PREFIXES =
        List.of("io.stardao.benchmarks.Customer", "io.stardao.benchmarks.PartialCustomer");

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (PREFIXES.stream().noneMatch(name::startsWith) || findLoadedClass(name) != null) {
        return super.loadClass(name, resolve);
      }
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in.readAllBytes();
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }
}
