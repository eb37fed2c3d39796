package io.stardao.dao;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sees each DAO call, for metrics and traces. It is told no ids or values. */
public interface DaoObserver {
  /**
   * Runs {@code call} once and returns its result, letting its exceptions through.
   *
   * @param store {@code mongodb}, {@code dynamodb} or {@code memory}
   * @param model the DAO's model
   * @param operation the name of the DAO's method
   */
  <T extends @Nullable Object> T observe(
      String store, Class<?> model, String operation, Supplier<T> call);
}
