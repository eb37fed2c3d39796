package io.stardao.testing;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** Table names with a prefix that is unique to this run. */
final class TableNames {
  static final String PREFIX = "stardao_test_" + UUID.randomUUID().toString().substring(0, 8) + "_";

  private static final AtomicInteger COUNT = new AtomicInteger();

  private TableNames() {}

  static String next() {
    return PREFIX + COUNT.incrementAndGet();
  }
}
