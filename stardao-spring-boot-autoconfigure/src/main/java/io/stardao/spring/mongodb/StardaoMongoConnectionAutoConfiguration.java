package io.stardao.spring.mongodb;

import com.mongodb.MongoClientSettings;
import com.mongodb.client.MongoClient;
import io.stardao.spring.internal.MisconfigurationException;
import io.stardao.spring.internal.StardaoProperties;
import io.stardao.spring.mongodb.internal.embedded.EmbeddedMongo;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.mongodb.autoconfigure.MongoConnectionDetails;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * Steps in when no connection is configured, before Boot falls back to {@code localhost:27017}:
 * reports Boot 3's property names, or starts the embedded server if that is enabled.
 */
@AutoConfiguration(
    beforeName = "org.springframework.boot.mongodb.autoconfigure.MongoAutoConfiguration")
@ConditionalOnClass({MongoClient.class, MongoConnectionDetails.class})
@ConditionalOnMissingBean(
    value = {MongoConnectionDetails.class, MongoClient.class, MongoClientSettings.class},
    type = "org.springframework.data.mongodb.MongoDatabaseFactory")
@Conditional(StardaoMongoConnectionAutoConfiguration.StepsIn.class)
@EnableConfigurationProperties(StardaoProperties.class)
public final class StardaoMongoConnectionAutoConfiguration {
  private static final String EMBEDDED = "spring.stardao.mongodb.embedded.";
  private static final String BOOT_3 = "spring.data.mongodb.";
  private static final String BOOT_4 = "spring.mongodb.";

  /** {@code @SpringBootTest} sets this property. */
  private static final String IN_BOOT_TEST =
      "org.springframework.boot.test.context.SpringBootTestContextBootstrapper";

  @Bean
  MongoConnectionDetails stardaoEmbeddedMongo(
      StardaoProperties properties, Environment environment, ResourceLoader resources) {
    Optional<String> outdated = addressUnder(BOOT_3, environment);
    if (outdated.isPresent()) {
      // The value stays out of the message: a URI may hold a password.
      throw new MisconfigurationException(
          BOOT_3
              + outdated.get()
              + " is set, but Spring Boot 4 no longer reads it, so that server would not be used.",
          "Rename it to "
              + BOOT_4
              + outdated.get()
              + ", and likewise the other connection properties.",
          null);
    }
    String path = properties.mongodb().embedded().path();
    String database = environment.getProperty(BOOT_4 + "database", "test");
    require(
        "de.bwaldvogel.mongo.backend.memory.MemoryBackend",
        "enabled",
        "mongo-java-server",
        resources);
    if (!StringUtils.hasText(path)) {
      return EmbeddedMongo.inMemory(database);
    }
    require(
        "de.bwaldvogel.mongo.backend.h2.H2Backend",
        "path",
        "mongo-java-server-h2-backend",
        resources);
    return EmbeddedMongo.inFile(Path.of(path), database);
  }

  private static void require(
      String className, String property, String artifact, ResourceLoader resources) {
    if (!ClassUtils.isPresent(className, resources.getClassLoader())) {
      throw new MisconfigurationException(
          EMBEDDED
              + property
              + " is set, but the embedded server's library is not on the class path.",
          "Add the dependency de.bwaldvogel:" + artifact + ", or set spring.mongodb.uri.",
          null);
    }
  }

  /** Returns the first property under {@code prefix} that says where the server is. */
  private static Optional<String> addressUnder(String prefix, Environment environment) {
    // Unlike getProperty, the binder lets a placeholder stay unresolved, as it may in a test or an
    // AOT build.
    Binder binder = Binder.get(environment);
    return Stream.of("uri", "host", "port")
        .filter(name -> StringUtils.hasText(binder.bind(prefix + name, String.class).orElse("")))
        .findFirst();
  }

  /** Returns true if the first property comes from a stronger source than the second. */
  private static boolean outranks(String first, String second, Environment environment) {
    for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
      if (source.getConfigurationProperty(ConfigurationPropertyName.of(second)) != null) {
        return false;
      }
      if (source.getConfigurationProperty(ConfigurationPropertyName.of(first)) != null) {
        return true;
      }
    }
    return false;
  }

  static final class StepsIn extends SpringBootCondition {
    @Override
    public ConditionOutcome getMatchOutcome(
        ConditionContext context, AnnotatedTypeMetadata metadata) {
      Environment environment = context.getEnvironment();
      Optional<String> address = addressUnder(BOOT_4, environment);
      boolean enabled = environment.getProperty(EMBEDDED + "enabled", Boolean.class, false);
      if (address.isPresent() && enabled && environment.containsProperty(IN_BOOT_TEST)) {
        if (outranks(EMBEDDED + "enabled", BOOT_4 + address.get(), environment)) {
          return ConditionOutcome.match("the test asks for the embedded server");
        }
        LogFactory.getLog(StepsIn.class)
            .warn(
                "This test uses the MongoDB server of "
                    + BOOT_4
                    + address.get()
                    + ", although the embedded server is enabled. To use that, set "
                    + EMBEDDED
                    + "enabled=true in the test's own properties");
      }
      if (address.isPresent()) {
        return ConditionOutcome.noMatch("a MongoDB connection is configured");
      }
      if (addressUnder(BOOT_3, environment).isPresent()) {
        return ConditionOutcome.match("only Spring Boot 3's connection properties are set");
      }

      return new ConditionOutcome(enabled, EMBEDDED + "enabled is " + enabled);
    }
  }
}
