package io.stardao.transaction.internal;

/**
 * A framework's transaction on MongoDB, which ours can be a part of. Two are equal if they stand
 * for the same one.
 */
public interface HostTransaction {

  void afterCommit(Runnable action);

  void setRollbackOnly();
}
