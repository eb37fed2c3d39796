package io.stardao.mongodb.client;

import static java.util.Objects.requireNonNull;

import com.mongodb.client.ClientSession;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import io.stardao.mongodb.internal.KnowsClient;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/** Makes databases whose collections know their client. With Spring, the starter's bean is one. */
public final class MongoDatabases {
  private MongoDatabases() {}

  /**
   * Returns {@code client.getDatabase(name)}, in a form that lets DAOs on its collections commit
   * transactions over several rows. The client stays the caller's to close.
   */
  public static MongoDatabase of(MongoClient client, String name) {
    MongoDatabase database = client.getDatabase(name);
    return (MongoDatabase) new WithClient(client, database, database).as(MongoDatabase.class);
  }

  /**
   * Passes each call on to a database or a collection, and keeps the client with what it returns.
   */
  private record WithClient(MongoClient client, MongoDatabase database, Object target)
      implements InvocationHandler {

    @Override
    public @Nullable Object invoke(
        Object proxy, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
      if (method.getDeclaringClass() == KnowsClient.class) {
        return method.getReturnType() == ClientSession.class ? client.startSession() : database;
      }
      if (method.getDeclaringClass() == Object.class && method.getName().equals("equals")) {
        return proxy == requireNonNull(arguments)[0];
      }
      try {
        Object result = method.invoke(target, arguments);
        Class<?> type = method.getReturnType();
        return type == MongoCollection.class || type == MongoDatabase.class
            ? new WithClient(client, database, result).as(type)
            : result;
      } catch (InvocationTargetException thrown) {
        throw requireNonNull(thrown.getCause());
      }
    }

    Object as(Class<?> type) {
      return Proxy.newProxyInstance(
          MongoDatabases.class.getClassLoader(),
          type == MongoCollection.class
              ? new Class<?>[] {type, KnowsClient.class}
              : new Class<?>[] {type},
          this);
    }
  }
}
