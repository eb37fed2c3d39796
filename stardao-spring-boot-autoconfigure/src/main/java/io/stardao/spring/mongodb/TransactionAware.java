package io.stardao.spring.mongodb;

import static java.util.Objects.requireNonNull;

import com.mongodb.MongoNamespace;
import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoDatabaseUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Wraps a database and its collections so that each call joins the transaction of the calling
 * thread. A DAO keeps its collection for good, while Spring Data binds a session to a new one.
 *
 * @param <T> {@code MongoDatabase} or {@code MongoCollection}
 */
final class TransactionAware<T> implements InvocationHandler {
  private final MongoDatabaseFactory factory;
  private final T target;
  private final UnaryOperator<T> inSession;

  private TransactionAware(MongoDatabaseFactory factory, T target, UnaryOperator<T> inSession) {
    this.factory = factory;
    this.target = target;
    this.inSession = inSession;
  }

  static MongoDatabase database(MongoDatabaseFactory factory) {
    return (MongoDatabase) wrap(factory, factory.getMongoDatabase());
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (ReflectionUtils.isEqualsMethod(method)) {
      return proxy == requireNonNull(arguments)[0];
    }
    boolean joins = TransactionSynchronizationManager.hasResource(factory) && takesSession(method);
    Object result =
        AopUtils.invokeJoinpointUsingReflection(
            joins ? inSession.apply(target) : target,
            method,
            arguments == null ? new Object[0] : arguments);
    Class<?> type = method.getReturnType();
    return type == MongoCollection.class || type == MongoDatabase.class
        ? wrap(factory, requireNonNull(result))
        : result;
  }

  /** MongoDB refuses to list indexes or collections inside a transaction. */
  private static boolean takesSession(Method method) {
    Class<?>[] withSession =
        ObjectUtils.addObjectToArray(method.getParameterTypes(), ClientSession.class, 0);
    return !method.getName().startsWith("list")
        && ReflectionUtils.findMethod(method.getDeclaringClass(), method.getName(), withSession)
            != null;
  }

  private static Object wrap(MongoDatabaseFactory factory, Object target) {
    return target instanceof MongoCollection<?> collection
        ? proxy(
            MongoCollection.class,
            new TransactionAware<MongoCollection<?>>(
                factory, collection, plain -> bind(factory, plain)))
        : proxy(
            MongoDatabase.class,
            new TransactionAware<>(factory, (MongoDatabase) target, plain -> bind(factory, plain)));
  }

  private static Object proxy(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler);
  }

  // Spring Data does not show the session, so the settings are copied to an object that it has
  // bound.
  // Read and write concerns and the read preference are the transaction's own.
  private static MongoDatabase bind(MongoDatabaseFactory factory, MongoDatabase plain) {
    MongoDatabase bound =
        MongoDatabaseUtils.getDatabase(plain.getName(), factory)
            .withCodecRegistry(plain.getCodecRegistry());
    Long timeout = plain.getTimeout(TimeUnit.MILLISECONDS);
    return timeout == null ? bound : bound.withTimeout(timeout, TimeUnit.MILLISECONDS);
  }

  private static MongoCollection<?> bind(MongoDatabaseFactory factory, MongoCollection<?> plain) {
    MongoNamespace name = plain.getNamespace();
    MongoCollection<?> bound =
        MongoDatabaseUtils.getDatabase(name.getDatabaseName(), factory)
            .getCollection(name.getCollectionName(), plain.getDocumentClass())
            .withCodecRegistry(plain.getCodecRegistry());
    // These two still count in an after-commit callback, which runs in the session but in no
    // transaction.
    if (!bound.getWriteConcern().equals(plain.getWriteConcern())) {
      bound = bound.withWriteConcern(plain.getWriteConcern());
    }
    if (!bound.getReadPreference().equals(plain.getReadPreference())) {
      bound = bound.withReadPreference(plain.getReadPreference());
    }
    Long timeout = plain.getTimeout(TimeUnit.MILLISECONDS);
    return timeout == null ? bound : bound.withTimeout(timeout, TimeUnit.MILLISECONDS);
  }

  /** Declares the proxies for ahead-of-time builds. */
  static final class Hints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
      for (Class<?> type : List.of(MongoDatabase.class, MongoCollection.class)) {
        hints.proxies().registerJdkProxy(type);
        hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
      }
    }
  }
}
