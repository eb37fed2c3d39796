package io.stardao.spring.mongodb;

import static java.util.Objects.requireNonNull;

import com.mongodb.ClientSessionOptions;
import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import io.stardao.mongodb.internal.Routed;
import io.stardao.transaction.internal.Transaction;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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
 * Stands for the factory's database, or for one of its collections. A DAO keeps its collection for
 * good, while the factory may choose a database by thread, and Spring Data binds a transaction's
 * session to a new one. So each call asks the factory, and repeats the steps that led here.
 */
final class FactoryRouter implements InvocationHandler {
  private final MongoDatabaseFactory factory;

  /** The calls that led from the database to this object, such as getCollection and withTimeout. */
  private final List<Call> steps;

  /** The database that it stays with, or null to follow the factory. */
  private final @Nullable MongoDatabase fixed;

  private record Call(Method method, List<@Nullable Object> arguments) {
    @Nullable Object on(Object target) throws Throwable {
      return AopUtils.invokeJoinpointUsingReflection(target, method, arguments.toArray());
    }
  }

  private FactoryRouter(
      MongoDatabaseFactory factory, List<Call> steps, @Nullable MongoDatabase fixed) {
    this.factory = factory;
    this.steps = steps;
    this.fixed = fixed;
  }

  /** Asks the factory nothing yet: at start-up there may be no tenant. */
  static MongoDatabase database(MongoDatabaseFactory factory) {
    Transaction.findHostsWith(SpringTransaction::current);
    return (MongoDatabase) new FactoryRouter(factory, List.of(), null).as(MongoDatabase.class);
  }

  @Override
  public @Nullable Object invoke(
      Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (method.getDeclaringClass().isAssignableFrom(Routed.class)) {
      return switch (method.getName()) {
        case "equals" -> proxy == requireNonNull(arguments)[0];
        case "hashCode" -> System.identityHashCode(proxy);
        case "toString" -> "Routed by " + factory;
        case "currentCollection" -> follow(plain());
        case "stayingWithCurrent" ->
            new FactoryRouter(factory, steps, plain()).as(MongoCollection.class);
        // A database does not tell its client, but each client wraps the codecs for itself.
        case "clientToken" -> plain().getCodecRegistry();
        case "currentDatabase" -> plain();
        case "startSession" -> factory.getSession(ClientSessionOptions.builder().build());
        case "isInTransaction" ->
            MongoDatabaseUtils.isTransactionActive(factory)
                && (fixed == null || fixed.getName().equals(factory.getMongoDatabase().getName()));
        case "hasTransactionBegun" -> hasTransactionBegun();
        default -> throw new UnsupportedOperationException(method.toString());
      };
    }
    Call call = new Call(method, arguments == null ? List.of() : Arrays.asList(arguments));
    Class<?> type = method.getReturnType();
    if (type == MongoCollection.class || type == MongoDatabase.class) {
      return new FactoryRouter(
              factory, Stream.concat(steps.stream(), Stream.of(call)).toList(), fixed)
          .as(type);
    }
    boolean joins = TransactionSynchronizationManager.hasResource(factory) && takesSession(method);
    return call.on(follow(joins ? inSession() : plain()));
  }

  /** Each transaction has a new session, which learns the server's time from its first reply. */
  private boolean hasTransactionBegun() {
    Object holder = TransactionSynchronizationManager.getResource(factory);
    if (holder == null || !MongoDatabaseUtils.isTransactionActive(factory)) {
      return false;
    }
    // Spring Data does not hand the session out.
    Method getter = ReflectionUtils.findMethod(holder.getClass(), "getSession");
    if (getter == null) {
      return true;
    }
    ReflectionUtils.makeAccessible(getter);
    return !(ReflectionUtils.invokeMethod(getter, holder) instanceof ClientSession session)
        || session.getOperationTime() != null;
  }

  private MongoDatabase plain() {
    return fixed != null ? fixed : factory.getMongoDatabase();
  }

  /** A transaction of another tenant's is not joined. */
  private MongoDatabase inSession() {
    MongoDatabase bound = MongoDatabaseUtils.getDatabase(factory);
    return fixed == null || fixed.getName().equals(bound.getName()) ? bound : fixed;
  }

  private Object follow(MongoDatabase database) throws Throwable {
    Object target = database;
    for (Call step : steps) {
      target = requireNonNull(step.on(target));
    }
    return target;
  }

  /** MongoDB refuses to list indexes or collections inside a transaction. */
  private static boolean takesSession(Method method) {
    Class<?>[] withSession =
        ObjectUtils.addObjectToArray(method.getParameterTypes(), ClientSession.class, 0);
    return !method.getName().startsWith("list")
        && ReflectionUtils.findMethod(method.getDeclaringClass(), method.getName(), withSession)
            != null;
  }

  private Object as(Class<?> type) {
    return Proxy.newProxyInstance(FactoryRouter.class.getClassLoader(), interfacesOf(type), this);
  }

  private static Class<?>[] interfacesOf(Class<?> type) {
    return type == MongoCollection.class
        ? new Class<?>[] {type, Routed.class}
        : new Class<?>[] {type};
  }

  /** Declares the proxies for ahead-of-time builds. */
  static final class Hints implements RuntimeHintsRegistrar {
    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
      for (Class<?> type : List.of(MongoDatabase.class, MongoCollection.class)) {
        hints.proxies().registerJdkProxy(interfacesOf(type));
        hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
      }
      hints
          .reflection()
          .registerTypeIfPresent(
              classLoader,
              "org.springframework.data.mongodb.MongoResourceHolder",
              MemberCategory.INVOKE_DECLARED_METHODS);
    }
  }
}
