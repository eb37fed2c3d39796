package io.stardao.spring;

import static java.util.Objects.requireNonNullElse;

import io.stardao.dao.Dao;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StardaoProperties.Tables.Init;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.util.ReflectionUtils;

/**
 * Sets up every DAO's table once all singletons exist, which is before the web server starts and
 * before any runner. Boot never makes a {@link SmartInitializingSingleton} lazy.
 */
final class TableInitializer implements SmartInitializingSingleton {
  /** Set-up is nearly all waiting. This stays below the size of either driver's connection pool. */
  private static final int MAX_THREADS = 32;

  private final DaoBeans daos;
  private final Init mode;

  TableInitializer(DaoBeans daos, Init mode) {
    this.daos = daos;
    this.mode = mode;
  }

  @Override
  public void afterSingletonsInstantiated() {
    Collection<Dao<?, ?, ?, ?>> all = mode == Init.NONE ? List.of() : daos.all().values();
    if (all.isEmpty()) {
      return;
    }
    ExecutorService threads =
        Executors.newFixedThreadPool(
            Math.min(all.size(), MAX_THREADS), new CustomizableThreadFactory("stardao-tables-"));
    try {
      CompletionService<Boolean> setUps = new ExecutorCompletionService<>(threads);
      List<Future<Boolean>> pending =
          all.stream()
              .map(
                  dao ->
                      setUps.submit(mode == Init.CREATE ? dao::initTable : dao::verifyTable, true))
              .toList();
      // In the order of completion, so that a failure does not wait for a slow table.
      for (int i = 0; i < pending.size(); i++) {
        setUps.take().get();
      }
    } catch (ExecutionException e) {
      ReflectionUtils.rethrowRuntimeException(requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("Interrupted while setting up the tables", e);
    } finally {
      threads.shutdownNow();
    }
  }
}
