package io.stardao.model;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.dao.Dao;
import io.stardao.jackson.JsonHelper;
import io.stardao.memory.InMemoryDao;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Spring Boot's devtools load the application's classes anew, while the library's stay. */
class ClassReloadingTest {
  private static final String MODEL = Reloaded.class.getName();

  private static final class RestartLoader extends ClassLoader {
    RestartLoader() {
      super(ClassReloadingTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> known =
          name.startsWith(MODEL) ? findLoadedClass(name) : super.loadClass(name, resolve);
      try (InputStream in =
          known != null ? null : getResourceAsStream(name.replace('.', '/') + ".class")) {
        byte[] bytes = in == null ? null : in.readAllBytes();
        return bytes == null ? known : defineClass(name, bytes, 0, bytes.length);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
    }
  }

  private static <M> void use(Class<M> model) {
    Dao<M, M, String, String> dao = new InMemoryDao<>(model, model);
    dao.create(JsonHelper.object("{id:'a', name:'x', part:{size:1}}", model));

    // Compared as JSON, since on Java 17 a record's own equals pins the last class that it was
    // linked for.
    M patched = dao.updateAndLoad("a", JsonHelper.update("{name:'y', part:{size:2}}", model));
    assertThat(JsonHelper.json(model.cast(patched)))
        .isEqualTo("{\"id\":\"a\",\"name\":\"y\",\"part\":{\"size\":2}}");
    assertThat(errorsOf(() -> dao.update("a", JsonHelper.update("{name:'too long'}", model))))
        .hasSize(1);
    assertThat(dao.getFieldData().getFields()).hasSize(3);
  }

  private static WeakReference<ClassLoader> useOnce() throws ClassNotFoundException {
    ClassLoader loader = new RestartLoader();
    Class<?> model = loader.loadClass(MODEL);
    assertThat(model).isNotEqualTo(Reloaded.class);
    use(model);
    return new WeakReference<>(loader);
  }

  @Test
  void aReloadedModelWorksAndItsOldClassLoaderIsFreed() throws ClassNotFoundException {
    use(Reloaded.class);

    List<WeakReference<ClassLoader>> loaders = List.of(useOnce(), useOnce());

    org.awaitility.Awaitility.await()
        .untilAsserted(
            () -> {
              System.gc();
              assertThat(loaders).allMatch(loader -> loader.refersTo(null));
            });
  }
}
