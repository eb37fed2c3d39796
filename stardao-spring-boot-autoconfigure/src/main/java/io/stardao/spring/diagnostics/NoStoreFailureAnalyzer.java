package io.stardao.spring.diagnostics;

import io.stardao.dao.Dao;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.InjectionPoint;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.UnsatisfiedDependencyException;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;

/**
 * Explains a DAO whose store is not configured. It comes before Boot's report of a missing bean.
 */
final class NoStoreFailureAnalyzer extends AbstractFailureAnalyzer<NoSuchBeanDefinitionException>
    implements Ordered {
  // By name, since either driver may be absent.
  private static final Map<String, String> ACTIONS =
      Map.of(
          "com.mongodb.client.MongoDatabase",
          "Add spring-boot-starter-data-mongodb, do not exclude MongoAutoConfiguration, and set spring.mongodb.uri or, for"
              + " development, spring.stardao.mongodb.embedded.enabled=true. With several clients, mark one @Primary or"
              + " define a MongoDatabase bean.",
          "software.amazon.awssdk.services.dynamodb.DynamoDbClient",
          "Add spring-cloud-aws-starter-dynamodb, leave spring.cloud.aws.dynamodb.enabled on, and set"
              + " spring.cloud.aws.region.static; or define a DynamoDbClient bean.");

  @Override
  public int getOrder() {
    return 0;
  }

  @Override
  protected @Nullable FailureAnalysis analyze(
      Throwable failure, NoSuchBeanDefinitionException missing) {
    Class<?> store = missing.getBeanType();
    String action =
        store == null || missing.getNumberOfBeansFound() > 0 ? null : ACTIONS.get(store.getName());
    InjectionPoint point = innermostInjectionPoint(failure);
    // With a qualifier the store may be there under another name, which Boot's report explains.
    if (store == null
        || action == null
        || point == null
        || point.getAnnotation(Qualifier.class) != null) {
      return null;
    }
    Class<?> consumer =
        point.getMember() instanceof Method factory
            ? factory.getReturnType()
            : point.getMember().getDeclaringClass();
    return Dao.class.isAssignableFrom(consumer)
        ? new FailureAnalysis(
            "The DAO "
                + consumer.getName()
                + " needs a "
                + store.getSimpleName()
                + ", but no such store is configured.",
            action,
            missing)
        : null;
  }

  private static @Nullable InjectionPoint innermostInjectionPoint(Throwable failure) {
    InjectionPoint point = null;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnsatisfiedDependencyException unsatisfied) {
        point = unsatisfied.getInjectionPoint();
      }
    }
    return point;
  }
}
