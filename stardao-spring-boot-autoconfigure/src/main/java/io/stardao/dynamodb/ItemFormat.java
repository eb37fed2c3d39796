package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.internal.store.Format;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Rows as the SDK's items. */
record ItemFormat(List<String> keyNames, ItemLimits limits)
    implements Format<Map<String, AttributeValue>, AttributeValue> {

  private static final int LARGE_BYTES = 1024;

  static Map<String, AttributeValue> item(ModelCodec codec, @Nullable Object[] values) {
    ItemWriter writer = new ItemWriter(0);
    codec.writeValues(writer, values);
    return writer.row();
  }

  Map<String, AttributeValue> keyMap(List<AttributeValue> key) {
    return key.size() == 1
        ? Map.of(keyNames.get(0), key.get(0))
        : Map.of(keyNames.get(0), key.get(0), keyNames.get(1), key.get(1));
  }

  List<AttributeValue> keyOf(Map<String, AttributeValue> item) {
    return keyNames.stream().map(name -> requireNonNull(item.get(name))).toList();
  }

  @Override
  public Map<String, AttributeValue> row(ModelCodec codec, @Nullable Object[] values) {
    Map<String, AttributeValue> item = item(codec, values);
    limits.check(item);
    return item;
  }

  @Override
  public Object read(Map<String, AttributeValue> item, ModelCodec codec) {
    return codec.read(new ItemReader(item));
  }

  @Override
  public Map<String, AttributeValue> fields(Map<String, AttributeValue> item) {
    return item;
  }

  @Override
  public Map<String, AttributeValue> rowOf(Map<String, AttributeValue> fields) {
    return fields;
  }

  /** A list or a map also takes up many of an expression's operators. */
  @Override
  public boolean isLarge(AttributeValue value) {
    return value.hasM() || value.hasL() || ItemLimits.sizeOf(value) > LARGE_BYTES;
  }

  @Override
  public AttributeValue encode(Codec codec, Object value, int depth) {
    ItemWriter writer = new ItemWriter(depth);
    codec.write(writer, value);
    return writer.value();
  }

  @Override
  public @Nullable Object decode(Codec codec, AttributeValue value) {
    return Codec.readNullable(codec, new ItemReader(value));
  }

  @Override
  public @Nullable Map<String, AttributeValue> members(AttributeValue value) {
    return value.hasM() ? value.m() : null;
  }

  @Override
  public @Nullable List<AttributeValue> elements(AttributeValue value) {
    return value.hasL() ? value.l() : null;
  }

  @Override
  public AttributeValue array(List<AttributeValue> elements) {
    return AttributeValue.fromL(elements);
  }

  @Override
  public AttributeValue object(Map<String, AttributeValue> members) {
    return AttributeValues.map(members);
  }

  /** Each takes two of an expression's 300 operators, and up to 30 of its 4,096 characters. */
  @Override
  public int maxGuardedFields() {
    return 100;
  }

  @Override
  public @Nullable String describeId(Map<String, AttributeValue> item) {
    return item.keySet().containsAll(keyNames)
        ? keyOf(item).stream()
            .map(part -> String.valueOf(decode(Codec.plain(), part)))
            .collect(Collectors.joining("/"))
        : null;
  }
}
