package io.stardao.dynamodb;

import java.util.HashSet;
import java.util.Set;

/**
 * The log of table set-up. An instance writes one line for each table or index, however often it
 * looks.
 */
final class SetupLog {
  private static final System.Logger LOG = System.getLogger(AbstractDynamoDao.class.getName());

  private final Set<String> mentioned = new HashSet<>();

  static void info(String line) {
    LOG.log(System.Logger.Level.INFO, line);
  }

  static void warn(String line) {
    LOG.log(System.Logger.Level.WARNING, line);
  }

  static void error(String line) {
    LOG.log(System.Logger.Level.ERROR, line);
  }

  void once(String doing, String subject) {
    if (mentioned.add(subject)) {
      info(doing + " " + subject);
    }
  }
}
