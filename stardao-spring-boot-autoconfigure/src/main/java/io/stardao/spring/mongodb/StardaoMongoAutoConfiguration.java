package io.stardao.spring.mongodb;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import io.stardao.mongodb.client.MongoDatabases;
import io.stardao.mongodb.internal.KnowsClient;
import io.stardao.spring.internal.MisconfigurationException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.core.env.Environment;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.util.StringUtils;

/** Offers the {@link MongoDatabase} that DAOs take their collections from. */
@AutoConfiguration(
    afterName = {
      "org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration",
      "org.springframework.boot.data.mongodb.autoconfigure.DataMongoAutoConfiguration"
    })
@ConditionalOnClass({MongoDatabase.class, MongoConnectionDetails.class})
@ConditionalOnMissingBean(MongoDatabase.class)
public final class StardaoMongoAutoConfiguration {

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnClass(MongoDatabaseFactory.class)
  @ConditionalOnSingleCandidate(MongoDatabaseFactory.class)
  @ImportRuntimeHints(FactoryRouter.Hints.class)
  static class FromSpringData {
    @Bean
    MongoDatabase stardaoMongoDatabase(MongoDatabaseFactory factory) {
      return FactoryRouter.database(factory);
    }
  }

  @Configuration(proxyBeanMethods = false)
  @ConditionalOnMissingBean(type = "org.springframework.data.mongodb.MongoDatabaseFactory")
  @ConditionalOnSingleCandidate(MongoClient.class)
  @ImportRuntimeHints(ClientHints.class)
  static class FromClient {
    @Bean
    MongoDatabase stardaoMongoDatabase(
        MongoClient client,
        Environment environment,
        ObjectProvider<MongoConnectionDetails> details) {
      String name = environment.getProperty("spring.mongodb.database");
      MongoConnectionDetails connection = details.getIfUnique();
      if (!StringUtils.hasText(name) && connection != null) {
        name = connection.getConnectionString().getDatabase();
      }
      if (!StringUtils.hasText(name)) {
        throw new MisconfigurationException(
            "The MongoDB connection names no database.",
            "Set spring.mongodb.database, or end spring.mongodb.uri with the database's name.",
            null);
      }
      return MongoDatabases.of(client, name);
    }
  }

  /** Declares the proxies of {@link MongoDatabases} for ahead-of-time builds. */
  static final class ClientHints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
      hints
          .proxies()
          .registerJdkProxy(MongoDatabase.class)
          .registerJdkProxy(MongoCollection.class, KnowsClient.class);
      for (Class<?> type : List.of(MongoDatabase.class, MongoCollection.class)) {
        hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
      }
    }
  }
}
