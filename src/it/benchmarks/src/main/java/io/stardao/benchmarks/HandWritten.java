package io.stardao.benchmarks;

/** The driver code that a DAO replaces. */
interface HandWritten {
  Customer load(long id);

  void create(long id, Customer customer);

  /**
   * Stores copies under random ids with the driver's own batch call, which shows how fast the
   * server can take rows at all.
   */
  void createAll(int count, Customer customer);

  /** Sets the five fields of {@link Customer#PATCH}, if the row exists. */
  void update(long id, Customer changed);
}
