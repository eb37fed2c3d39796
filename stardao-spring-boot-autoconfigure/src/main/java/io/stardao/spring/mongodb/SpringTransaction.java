package io.stardao.spring.mongodb;

import io.stardao.transaction.internal.HostTransaction;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.data.mongodb.MongoDatabaseFactory;
import org.springframework.data.mongodb.MongoDatabaseUtils;
import org.springframework.transaction.support.ResourceHolderSupport;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** A transaction of Spring's {@code MongoTransactionManager}. */
record SpringTransaction(ResourceHolderSupport session) implements HostTransaction {

  /** Returns the one that is open on this thread, or null. */
  static @Nullable SpringTransaction current() {
    for (Map.Entry<Object, Object> bound :
        TransactionSynchronizationManager.getResourceMap().entrySet()) {
      if (bound.getKey() instanceof MongoDatabaseFactory factory
          && bound.getValue() instanceof ResourceHolderSupport session
          && MongoDatabaseUtils.isTransactionActive(factory)) {
        return new SpringTransaction(session);
      }
    }
    return null;
  }

  @Override
  public void afterCommit(Runnable action) {
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            action.run();
          }
        });
  }

  @Override
  public void setRollbackOnly() {
    session.setRollbackOnly();
  }
}
