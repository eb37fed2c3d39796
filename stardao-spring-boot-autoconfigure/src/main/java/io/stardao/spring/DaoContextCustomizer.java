package io.stardao.spring;

import io.stardao.dao.DaoContext;

/**
 * A bean that adjusts the auto-configured {@link DaoContext}, to add storage modules for example.
 * Customizers run in their {@code @Order}, before the first DAO is ready, so they cannot depend on
 * one.
 */
@FunctionalInterface
public interface DaoContextCustomizer {
  /** Changes {@code builder}, which holds what the properties and the application's beans say. */
  void customize(DaoContext.Builder builder);
}
