package io.stardao.writes;

import static io.stardao.testing.Checks.errorsOf;
import static io.stardao.testing.StoredRows.stored;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.dao.Dao;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldRef;
import io.stardao.testing.Backend;
import io.stardao.testing.StoredRows;
import io.stardao.update.Update;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Generates models from a grammar of habits, and makes seeded random writes to them. The judge is
 * the model's own code, called by hand.
 */
public class HabitsPropertyTest {
  private static final long SEED = Long.getLong("stardao.test.seed", 20261225);
  private static final int WRITES = 20;
  private static final List<GeneratedModel> MODELS = new ArrayList<>();

  @TempDir private static Path classes;

  /** A nested object with habits of its own. */
  public record Box(@Nullable String unit, @Nullable Integer size) {
    public Box {
      unit = requireNonNullElse(unit, "cm").toLowerCase(Locale.ROOT);
      if (size != null && size > 6) {
        throw new IllegalArgumentException("too large");
      }
    }
  }

  @BeforeAll
  static void compileTheModels() throws IOException {
    Random random = new Random(SEED);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-parameters",
                "-d",
                classes.toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "-processor",
                "io.stardao.processor.AutoPartialProcessor"));
    for (int number = 0; number < Integer.getInteger("stardao.test.models", 15); number++) {
      GeneratedModel model = GeneratedModel.random(random, number);
      MODELS.add(model);
      arguments.add(
          Files.writeString(classes.resolve(model.name() + ".java"), model.source()).toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void eachWriteStoresWhatTheModelBuildsAndTheSameWithoutClassFiles(Backend backend)
      throws Exception {
    URL[] path = {classes.toUri().toURL()};
    ClassLoader parent = getClass().getClassLoader();
    try (URLClassLoader usual = new URLClassLoader(path, parent);
        URLClassLoader withoutFiles =
            new URLClassLoader(path, parent) {
              @Override
              public @Nullable URL findResource(String name) {
                return null;
              }
            }) {
      List<String> all = new ArrayList<>();
      for (GeneratedModel model : MODELS) {
        List<String> outcomes = new Run<>(model, usual, backend).outcomes();
        assertThat(new Run<>(model, withoutFiles, backend).outcomes())
            .as("%s", model)
            .isEqualTo(outcomes);
        all.addAll(outcomes);
      }
      assertThat(all.stream().filter(outcome -> outcome.startsWith("refused")).count())
          .isBetween(all.size() / 30L, all.size() / 2L);
    }
  }

  /** The writes to one row of one model. */
  private static final class Run<M, P> {
    private final GeneratedModel model;
    private final Class<M> type;
    private final Class<P> partial;
    private final Dao<M, P, String, String> dao;
    private final Random random;

    @SuppressWarnings("unchecked") // The classes have only just been compiled.
    Run(GeneratedModel model, ClassLoader loader, Backend backend) throws ClassNotFoundException {
      this.model = model;
      this.type = (Class<M>) loader.loadClass("generated." + model.name());
      this.partial = (Class<P>) loader.loadClass("generated.Partial" + model.name());
      this.dao = backend.dao(type, partial);
      this.random = new Random(SEED + model.name().hashCode());
    }

    /** Returns, for each write, the stored row or the error. */
    List<String> outcomes() throws ReflectiveOperationException {
      boolean fromAnOldRelease = random.nextBoolean();
      if (fromAnOldRelease) {
        StoredRows.put(dao, "{id:'a', name:'old', other:1}");
      } else {
        dao.createFrom(JsonHelper.create("{id:'a', name:' New '}", partial));
      }
      Map<String, Object> expected =
          built(Map.of("id", "a", "name", fromAnOldRelease ? "old" : " New "));
      List<String> outcomes = new ArrayList<>();
      for (int i = 0; i < WRITES; i++) {
        Map<String, Object> values = new HashMap<>(expected);
        Update<P> update = randomUpdate(values);
        Map<String, Object> next = built(values);
        JsonNode before = stored(dao, "a");
        String context = model + ": " + update + " on " + before;
        if (next == null) {
          outcomes.add("refused " + errorsOf(() -> dao.update("a", update)));
          assertThat(stored(dao, "a")).as(context).isEqualTo(before);
        } else {
          expected = next;
          assertThat(valuesOf(dao.updateAndLoad("a", update))).as(context).isEqualTo(expected);
          outcomes.add(
              JsonMapper.builder()
                  .enable(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
                  .build()
                  .writeValueAsString(stored(dao, "a")));
        }
        assertThat(List.of(valuesOf(dao.load("a")), valuesOf(dao.load("a"))))
            .as(context)
            .isEqualTo(List.of(expected, expected));
        assertThat(stored(dao, "a").has("other")).as(context).isEqualTo(fromAnOldRelease);
      }
      return outcomes;
    }

    /** Makes the same change to {@code values}, where a box that cannot be built is a refusal. */
    private Update<P> randomUpdate(Map<String, Object> values) {
      if (random.nextInt(6) == 0) {
        values.merge("low", 2, (old, two) -> (Integer) old + 2);
        return Update.increment(FieldRef.of(partial, "low", Integer.class), 2);
      }
      Map<String, Object> body = new HashMap<>();
      for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
        String property =
            GeneratedModel.PROPERTIES.get(1 + random.nextInt(GeneratedModel.PROPERTIES.size() - 1));
        body.put(
            property,
            !property.equals("name") && random.nextInt(4) == 0 ? null : randomValue(property));
      }
      body.forEach(
          (property, value) ->
              values.put(
                  property,
                  value instanceof Map<?, ?> part ? merged((Box) values.get("box"), part) : value));
      return JsonHelper.update(JsonMapper.shared().writeValueAsString(body), partial);
    }

    private Object randomValue(String property) {
      return switch (property) {
        case "low", "high" -> random.nextInt(8);
        case "box" ->
            random.nextBoolean() ? Map.of("unit", "KM") : Map.of("size", random.nextInt(8));
        default -> List.of("ab", " Cd ", " ").get(random.nextInt(3));
      };
    }

    private static Object merged(@Nullable Box old, Map<?, ?> part) {
      Box base = requireNonNullElse(old, new Box(null, null));
      try {
        return part.containsKey("unit")
            ? new Box((String) part.get("unit"), base.size())
            : new Box(base.unit(), (Integer) part.get("size"));
      } catch (IllegalArgumentException refused) {
        return refused;
      }
    }

    /** Returns the values of the object that is built by hand, or null if that is refused. */
    private @Nullable Map<String, Object> built(Map<String, Object> values)
        throws ReflectiveOperationException {
      try {
        return values.get("box") instanceof IllegalArgumentException
            ? null
            : valuesOf(type.getMethod("make", Map.class).invoke(null, values));
      } catch (InvocationTargetException thrown) {
        assertThat(thrown).hasCauseInstanceOf(IllegalArgumentException.class);
        return null;
      }
    }

    @SuppressWarnings("unchecked") // As the generated method declares.
    private Map<String, Object> valuesOf(Object row) throws ReflectiveOperationException {
      return (Map<String, Object>) type.getMethod("valuesOf", type).invoke(null, row);
    }
  }
}
