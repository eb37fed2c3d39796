package io.stardao.testing;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import org.jspecify.annotations.Nullable;

/**
 * Loads the tests and their models, and serves no class files, as some application servers do.
 * Reading a class file may only save a request, so the build runs the tests of writes a second time
 * with {@code -Djava.system.class.loader=io.stardao.testing.WithoutClassFiles}.
 */
public final class WithoutClassFiles extends ClassLoader {
  private static final String TESTS =
      WithoutClassFiles.class.getProtectionDomain().getCodeSource().getLocation().toString();
  private static final ClassLoader COPIES =
      new WithoutClassFiles(WithoutClassFiles.class.getClassLoader());

  public WithoutClassFiles(ClassLoader parent) {
    super(parent);
  }

  /** Returns a copy of a test's model, whose class file the library cannot read. */
  public static Class<?> copyOf(Class<?> model) {
    try {
      return COPIES.loadClass(model.getName());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    Class<?> known = findLoadedClass(name);
    if (known != null) {
      return known;
    }
    URL file =
        name.startsWith("io.stardao.")
            ? getParent().getResource(name.replace('.', '/').concat(".class"))
            : null;
    if (file == null || !file.toString().startsWith(TESTS) || name.equals(getClass().getName())) {
      return super.loadClass(name, resolve);
    }
    try (InputStream in = file.openStream()) {
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length, getClass().getProtectionDomain());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    return name.endsWith(".class") ? null : super.getResource(name);
  }
}
