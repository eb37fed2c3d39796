package io.stardao.memory;

import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.TreeReader;
import io.stardao.mapping.internal.tree.TreeWriter;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows as trees of plain objects, which are never changed once written. */
record TreeFormat(List<String> keyNames) implements Format<Map<String, Object>, Object> {
  @Override
  public Map<String, Object> row(ModelCodec codec, @Nullable Object[] values) {
    TreeWriter writer = new TreeWriter(0);
    codec.writeValues(writer, values);
    return writer.row();
  }

  @Override
  public Object read(Map<String, Object> row, ModelCodec codec) {
    return codec.read(new TreeReader(row, true));
  }

  @Override
  public Map<String, Object> fields(Map<String, Object> row) {
    return row;
  }

  @Override
  public Map<String, Object> rowOf(Map<String, Object> fields) {
    return fields;
  }

  @Override
  public Object encode(Codec codec, Object value, int depth) {
    TreeWriter writer = new TreeWriter(depth);
    codec.write(writer, value);
    return writer.value();
  }

  @Override
  public @Nullable Object decode(Codec codec, Object value) {
    return Codec.readNullable(codec, new TreeReader(value, true));
  }

  @Override
  @SuppressWarnings("unchecked") // The keys of a tree are strings.
  public @Nullable Map<String, Object> members(Object value) {
    return value instanceof Map ? (Map<String, Object>) value : null;
  }

  @Override
  public @Nullable List<Object> elements(Object value) {
    return value instanceof List<?> list ? Collections.unmodifiableList(list) : null;
  }

  @Override
  public Object array(List<Object> elements) {
    return elements;
  }

  @Override
  public Object object(Map<String, Object> members) {
    return members;
  }

  @Override
  public String describeId(Map<String, Object> row) {
    return keyNames.stream()
        .map(name -> String.valueOf(row.get(name)))
        .collect(Collectors.joining("/"));
  }
}
