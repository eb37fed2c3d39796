package io.stardao.jackson;

import io.stardao.update.Create;
import io.stardao.update.Update;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.access.CreateAccess;
import io.stardao.update.internal.access.UpdateAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

/**
 * Short JSON for tests: names need no quotes, strings may take single ones, and comments and
 * trailing commas are allowed.
 *
 * <pre>{@code
 * PartialOrg org = JsonHelper.object("{name:'Acme', slug:'acme'}", PartialOrg.class);
 * Update<PartialOrg> update = JsonHelper.update("{email:null}", PartialOrg.class);
 * }</pre>
 */
public final class JsonHelper {
  private JsonHelper() {}

  /** Reads a value. An unknown property is an error, since in a test it is a typing mistake. */
  public static <T> T object(String json, Class<T> type) {
    HelperMappers.requireKotlinModuleFor(type);
    try {
      return HelperMappers.plain().readValue(json, type);
    } catch (UnrecognizedPropertyException perhapsNamedByJackson2) {
      return HelperMappers.withJackson2Names().readValue(json, type);
    }
  }

  /**
   * Reads an update as a client would send it, so the DAO validates it unless you call {@link
   * Update#trusted()}.
   */
  public static <P> Update<P> update(String json, Class<P> partialType) {
    return body(
        json, Update.class, partialType, (Update<P> update) -> UpdateAccess.changesOf(update));
  }

  /** Reads a create as a client would send it, for {@code Dao.createFrom}. */
  public static <P> Create<P> create(String json, Class<P> partialType) {
    return body(
        json, Create.class, partialType, (Create<P> create) -> CreateAccess.changesOf(create));
  }

  /** The names of a Jackson 2 naming strategy are tried if the Java names do not fit. */
  private static <B> B body(
      String json, Class<?> bodyType, Class<?> partialType, Function<B, ChangeSet> changes) {
    B body = read(HelperMappers.plain(), json, bodyType, partialType);
    return namesUnknown(changes.apply(body).root())
        ? read(HelperMappers.withJackson2Names(), json, bodyType, partialType)
        : body;
  }

  private static boolean namesUnknown(Change change) {
    if (change instanceof Change.Members object) {
      return object.members().stream().anyMatch(member -> namesUnknown(member.change()));
    }
    return change instanceof Change.Elements list
        ? list.elements().stream().anyMatch(JsonHelper::namesUnknown)
        : change == Change.Marker.UNKNOWN;
  }

  @SuppressWarnings("TypeParameterUnusedInFormals") // Each caller names the type twice.
  private static <B> B read(
      JsonMapper mapper, String json, Class<?> bodyType, Class<?> partialType) {
    // A body reports these itself, with their paths.
    return mapper
        .readerFor(mapper.getTypeFactory().constructParametricType(bodyType, partialType))
        .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
        .with(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .readValue(json);
  }

  /** Writes a value as strict JSON, leaving out absent properties. */
  public static String json(@Nullable Object value) {
    return HelperMappers.plain().writeValueAsString(value);
  }
}
