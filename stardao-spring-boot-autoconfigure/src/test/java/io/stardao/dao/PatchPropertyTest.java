package io.stardao.dao;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.exception.DataValidationException;
import io.stardao.jackson.StardaoModule;
import io.stardao.testing.Backend;
import io.stardao.update.Update;
import io.stardao.update.UpdateSettings;
import io.stardao.validation.DefaultValidator;
import jakarta.validation.Valid;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Seeded random patches, against all three stores and an independent merge of the JSON. */
class PatchPropertyTest {
  private static final int MAX_TEXT = 5;
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .addModule(
              new StardaoModule(
                  UpdateSettings.defaults().withEmptyString(UpdateSettings.EmptyString.KEEP)))
          .changeDefaultPropertyInclusion(
              all -> all.withValueInclusion(JsonInclude.Include.NON_ABSENT))
          .build();
  private static final ObjectReader PATCHES =
      MAPPER.readerFor(new TypeReference<Update<PartialThing>>() {});

  @AutoPartial
  record Thing(
      Long id,
      @Updatable @Size(max = MAX_TEXT) String name,
      @Updatable @PositiveOrZero int count,
      @Updatable @StorageName("p") Optional<@Valid Place> place,
      @Updatable Optional<Map<String, @Valid Place>> places,
      @Updatable Optional<@Size(max = 3) Map<String, String>> settings,
      @Updatable Optional<List<@Valid Place>> route,
      @Updatable Optional<Map<String, Object>> extra,
      @Version long version) {}

  record Place(
      String street,
      @StorageName("c") @Size(max = MAX_TEXT) String city,
      Optional<String> zip,
      Optional<Map<String, String>> notes) {}

  private static Dao<Thing, PartialThing, Long, String> withOneRow(Backend backend) {
    Dao<Thing, PartialThing, Long, String> dao = backend.dao(Thing.class, PartialThing.class);
    dao.create(PartialThing.builder().id(1L).name("n").count(0).build());
    return dao;
  }

  private static Object outcome(Dao<Thing, PartialThing, Long, String> dao, String patch) {
    try {
      return dao.updateAndLoad(1L, PATCHES.readValue(patch));
    } catch (DataValidationException refused) {
      return refused.getErrors();
    }
  }

  /** RFC 7396. */
  private static JsonNode merge(JsonNode target, JsonNode patch) {
    if (!patch.isObject()) {
      return patch;
    }
    ObjectNode result =
        target.isObject() ? (ObjectNode) target.deepCopy() : MAPPER.createObjectNode();
    patch.forEachEntry(
        (name, value) -> {
          if (value.isNull()) {
            result.remove(name);
          } else {
            result.set(name, merge(result.path(name), value));
          }
        });
    return result;
  }

  /** The model's rules, written again on plain JSON. */
  private static boolean isValid(JsonNode patch, JsonNode row) {
    return Stream.of("id", "version", "nope").noneMatch(patch::has)
        && isShortText(row.path("name"))
        && row.path("count").isInt()
        && row.path("count").asInt() >= 0
        && (!row.has("place") || isPlace(row.get("place")))
        && isAbsentOrMapOf(row.path("places"), PatchPropertyTest::isPlace)
        && isAbsentOrMapOf(row.path("settings"), JsonNode::isString)
        && row.path("settings").size() <= 3
        && isAbsentOrMapOf(row.path("extra"), any -> true)
        && (!row.has("route")
            || (row.get("route").isArray()
                && row.get("route").valueStream().allMatch(PatchPropertyTest::isPlace)));
  }

  private static boolean isPlace(JsonNode place) {
    return place.path("street").isString()
        && isShortText(place.path("city"))
        && (!place.has("zip") || place.get("zip").isString())
        && isAbsentOrMapOf(place.path("notes"), JsonNode::isString);
  }

  private static boolean isShortText(JsonNode text) {
    return text.isString() && text.asString().length() <= MAX_TEXT;
  }

  private static boolean isAbsentOrMapOf(JsonNode map, Predicate<JsonNode> entries) {
    return map.isMissingNode() || (map.isObject() && map.valueStream().allMatch(entries));
  }

  private static JsonNode jsonOf(Thing row) {
    return ((ObjectNode) MAPPER.readTree(MAPPER.writeValueAsString(row))).without("version");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void everyStoreAcceptsExactlyTheValidPatchesAndMergesAsTheRfcSays(long seed) {
    List<Dao<Thing, PartialThing, Long, String>> daos =
        Arrays.stream(Backend.values()).map(PatchPropertyTest::withOneRow).toList();
    RandomPatches patches = new RandomPatches(seed);
    Thing row = daos.get(0).load(1L);
    int accepted = 0;
    for (int step = 0; step < 150; step++) {
      ObjectNode patch = patches.next();
      JsonNode expected = merge(jsonOf(row), patch);

      List<Object> outcomes = daos.stream().map(dao -> outcome(dao, patch.toString())).toList();

      String context =
          "step " + step + ": " + patch + " on " + jsonOf(row) + " gave " + outcomes.get(0);
      assertThat(outcomes).as(context).containsOnly(outcomes.get(0));
      assertThat(outcomes.get(0) instanceof Thing).as(context).isEqualTo(isValid(patch, expected));
      if (outcomes.get(0) instanceof Thing next) {
        assertThat((Object) jsonOf(next)).as(context).isEqualTo(expected);
        assertThat(next.version()).as(context).isEqualTo(row.version() + (patch.isEmpty() ? 0 : 1));
        assertThat(DefaultValidator.getModelValidationErrors(next)).as(context).isEmpty();
        row = next;
        accepted++;
      }
      assertThat(daos).as(context).extracting(dao -> dao.load(1L)).containsOnly(row);
    }
    assertThat(accepted).as("a mix of valid and invalid patches").isBetween(40, 130);
  }

  @Test
  void aMutatedBodyIsAppliedOrRefusedAndNeverFailsOtherwise() {
    Dao<Thing, PartialThing, Long, String> dao = withOneRow(Backend.MEMORY);
    ObjectReader oneValue = PATCHES.without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    RandomPatches patches = new RandomPatches(5);
    int refused = 0;
    for (int i = 0; i < 10_000; i++) {
      String body = patches.nextMutated();
      Thing before = dao.load(1L);
      try {
        assertThat(
                DefaultValidator.getModelValidationErrors(
                    dao.updateAndLoad(1L, oneValue.readValue(body))))
            .as(body)
            .isEmpty();
      } catch (DataValidationException expected) {
        assertThat(dao.load(1L)).as(body).isEqualTo(before);
        refused++;
      }
    }
    assertThat(refused).isBetween(5000, 9900);
  }
}
