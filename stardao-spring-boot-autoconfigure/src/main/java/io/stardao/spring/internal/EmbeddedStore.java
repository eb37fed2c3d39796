package io.stardao.spring.internal;

/** A server that this application context started. */
public interface EmbeddedStore {
  /** Deletes every row and keeps the indexes, unless the data lives in a file. */
  void emptyIfInMemory();
}
