package com.example.orgs;

import java.util.concurrent.TimeUnit;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.mongodb.autoconfigure.MongoClientSettingsBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;

@SpringBootApplication
public class Application {
  public static void main(String[] args) {
    SpringApplication.run(Application.class, args);
  }

  /** The driver has no time-out by default. The order lets a timeoutMS in the URI win. */
  @Bean
  @Order(-1)
  MongoClientSettingsBuilderCustomizer mongoTimeout() {
    return settings -> settings.timeout(10, TimeUnit.SECONDS);
  }
}
