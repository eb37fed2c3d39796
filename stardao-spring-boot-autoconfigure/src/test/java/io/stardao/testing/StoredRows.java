package io.stardao.testing;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.dao.internal.Engine;
import io.stardao.dao.internal.store.Format;
import io.stardao.jackson.JsonHelper;
import io.stardao.mapping.internal.codec.Codec;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The rows of a DAO on any store as plain JSON, past the model. The key is always "id". */
public final class StoredRows {
  private StoredRows() {}

  /** Stores a row as another program, or an earlier release, would have. */
  public static void put(Dao<?, ?, ?, ?> dao, String json) {
    put(engineOf(dao), JsonHelper.object(json, Map.class));
  }

  private static <R, V> void put(Engine<R, V> engine, Map<?, ?> values) {
    Format<R, V> format = engine.nativeStore().format();
    Map<String, V> fields = new LinkedHashMap<>();
    values.forEach(
        (name, value) ->
            fields.put(
                name.equals("id") ? idName(engine) : (String) name,
                format.encode(engine.schema().plan().anyValue(), value, 1)));
    engine.nativeStore().insert(format.rowOf(fields), false);
  }

  /** Returns what is stored under an id, for a comparison with {@link #json}. */
  public static JsonNode stored(Dao<?, ?, ?, ?> dao, Object id) {
    return json(JsonHelper.json(fieldsOf(engineOf(dao), id)));
  }

  public static JsonNode json(String json) {
    return JsonHelper.object(json, JsonNode.class);
  }

  private static <R, V> Map<String, Object> fieldsOf(Engine<R, V> engine, Object id) {
    Format<R, V> format = engine.nativeStore().format();
    Map<String, Object> values = new LinkedHashMap<>();
    format
        .fields(engine.nativeStore().find(engine.reads().keyOf(id), null, true))
        .forEach(
            (name, value) ->
                values.put(
                    name.equals(idName(engine)) ? "id" : name,
                    format.decode(Codec.plain(), value)));
    return values;
  }

  private static String idName(Engine<?, ?> engine) {
    return engine.schema().model().nameOf(engine.schema().keys().properties().get(0));
  }

  private static Engine<?, ?> engineOf(Dao<?, ?, ?, ?> dao) {
    return Engine.behind((AbstractDao<?, ?, ?, ?>) dao);
  }
}
