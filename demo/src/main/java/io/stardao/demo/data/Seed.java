package io.stardao.demo.data;

import io.stardao.dao.Dao;
import io.stardao.tenant.Tenants;
import io.stardao.transfer.Transfer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Component;

/** Gives an empty store a few rows, before the server takes requests. */
@Component
@ConditionalOnWebApplication
@ConditionalOnBooleanProperty(name = "demo.seed", matchIfMissing = true)
class Seed implements SmartLifecycle {
  private final BeanFactory beans;

  Seed(BeanFactory beans) {
    this.beans = beans;
  }

  @Override
  public void start() {
    if (isEmpty(Tables.ORGS.daoIn(beans)) && isEmpty(Tables.PRODUCTS.daoIn(beans))) {
      Tenants.runAcross(() -> Arrays.stream(Tables.values()).forEach(this::seed));
    }
  }

  private void seed(Tables table) {
    ClassPathResource file = new ClassPathResource("seed/" + table.label() + ".jsonl");
    if (file.exists() && isEmpty(table.daoIn(beans))) {
      load(table.daoIn(beans), file);
    }
  }

  private static boolean isEmpty(Dao<?, ?, ?, ?> dao) {
    return dao.list(null, 1).getData().isEmpty();
  }

  private static void load(Dao<?, ?, ?, ?> dao, ClassPathResource file) {
    try (InputStream rows = file.getInputStream()) {
      Transfer.of(dao).importFrom(rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The web server starts in a much later phase. */
  @Override
  public int getPhase() {
    return 0;
  }

  @Override
  public void stop() {}

  @Override
  public boolean isRunning() {
    return false;
  }
}
