package io.stardao.mongodb.internal;

import com.mongodb.client.MongoCollection;

/** A collection that stands for another on each thread, such as the current tenant's. */
public interface Routed extends KnowsClient {

  /** Returns the collection that this thread's calls go to, outside any transaction. */
  MongoCollection<?> currentCollection();

  /**
   * Returns a collection that keeps to the present one on any thread, and joins its transactions.
   */
  MongoCollection<?> stayingWithCurrent();

  /** Returns an object that no other client shares, for the one that this thread's calls go to. */
  Object clientToken();

  /** Returns true if this thread's calls join a transaction. */
  boolean isInTransaction();

  /** Returns true if that transaction has already sent a command, and so has its snapshot. */
  boolean hasTransactionBegun();

  /** As {@link #isInTransaction()}, for any collection. */
  static boolean isInTransaction(MongoCollection<?> collection) {
    return collection instanceof Routed routed && routed.isInTransaction();
  }

  /** Returns what {@code collection} stands for now, which is itself unless it is routed. */
  @SuppressWarnings("unchecked") // It stands for a collection with its own settings.
  static <T> MongoCollection<T> current(MongoCollection<T> collection) {
    return collection instanceof Routed routed
        ? (MongoCollection<T>) routed.currentCollection()
        : collection;
  }

  /** As {@link #stayingWithCurrent()}, for any collection. */
  @SuppressWarnings("unchecked") // As above.
  static <T> MongoCollection<T> staying(MongoCollection<T> collection) {
    return collection instanceof Routed routed
        ? (MongoCollection<T>) routed.stayingWithCurrent()
        : collection;
  }
}
