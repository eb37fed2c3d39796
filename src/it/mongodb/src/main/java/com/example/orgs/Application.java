package com.example.orgs;

import io.stardao.dao.AuditorProvider;
import io.stardao.spring.DaoContextCustomizer;
import java.util.Optional;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
public class Application {
  public static void main(String[] args) {
    SpringApplication.run(Application.class, args);
  }

  // docs:start beans
  @Bean
  AuditorProvider<String> actingUser() {
    return () -> Optional.of("importer");
  }

  @Bean
  DaoContextCustomizer smallPages() {
    return context -> context.maxPageLimit(50);
  }
  // docs:end beans
}
