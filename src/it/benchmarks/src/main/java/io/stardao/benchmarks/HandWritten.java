package io.stardao.benchmarks;

/** The driver code that a DAO replaces. */
interface HandWritten {
  Customer load(long id);

  void create(long id, Customer customer);

  /** Sets the five fields of {@link Customer#PATCH}, if the row exists. */
  void update(long id, Customer changed);
}
