package io.stardao.model.internal;

import java.util.ServiceLoader;

/** Finds the library's own plug-ins, which build on this package, so that it need not name them. */
final class Plugins {
  private Plugins() {}

  static <T> T load(Class<T> type) {
    return ServiceLoader.load(type, type.getClassLoader())
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "Stardao's META-INF/services/"
                        + type.getName()
                        + " is missing. Keep that file when you repackage its jar"));
  }

  static boolean isPresent(String className) {
    try {
      Class.forName(className, false, Plugins.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
