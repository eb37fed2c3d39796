package io.stardao.transfer;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.tree.Tree;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.ValueType;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Writes models as JSON Lines. */
final class RowWriter implements AutoCloseable {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .rootValueSeparator("")
          .build();

  private final RowLayout layout;
  private final JsonGenerator out;

  RowWriter(RowLayout layout, OutputStream stream) {
    this.layout = layout;
    this.out = JSON.createGenerator(ObjectWriteContext.empty(), stream);
  }

  void write(Object row) {
    Map<String, Object> fields = layout.treeOf(row);
    out.writeStartObject();
    for (Property property : layout.shape().properties()) {
      Object value = fields.get(layout.model().nameOf(property));
      if (value != null) {
        out.writeName(layout.nameInRow(property));
        write(value, layout.typeOf(property));
      }
    }
    out.writeEndObject();
    out.writeRaw('\n');
  }

  private void write(Object value, ValueType type) {
    ValueType.Kind kind = layout.kindOf(type);
    if (value instanceof List<?> elements) {
      out.writeStartArray();
      elements.forEach(
          element ->
              write(element, kind == ValueType.Kind.SEQUENCE ? type.content() : RowLayout.UNTYPED));
      out.writeEndArray();
    } else if (value instanceof Map<?, ?> members) {
      if (kind == ValueType.Kind.MODEL || kind == ValueType.Kind.MAP) {
        writeObject(members, type);
      } else if (TypeTags.tagIn(members) == null) {
        writeObject(members, RowLayout.UNTYPED);
      } else {
        out.writeStartObject().writeName(TypeTags.MAP);
        writeObject(members, RowLayout.UNTYPED);
        out.writeEndObject();
      }
    } else {
      String tag =
          kind == ValueType.Kind.SCALAR && !(value instanceof Tree.Bson)
              ? null
              : TypeTags.tagOf(value);
      if (tag == null) {
        writeScalar(value);
      } else {
        out.writeStartObject().writeStringProperty(tag, value.toString()).writeEndObject();
      }
    }
  }

  private void writeObject(Map<?, ?> members, ValueType type) {
    out.writeStartObject();
    members.forEach(
        (key, member) -> {
          String name = (String) key;
          out.writeName(name);
          write(
              member,
              type.kind() == ValueType.Kind.MODEL
                  ? layout.typeOf(requireNonNull(layout.propertyCalled(type.shape(), name)))
                  : type.content());
        });
    out.writeEndObject();
  }

  private void writeScalar(Object value) {
    if (value == Tree.Null.INSTANCE) {
      out.writeNull();
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof Double number) {
      // Jackson quotes NaN and the infinities.
      out.writeNumber(number);
    } else if (value instanceof BigDecimal number) {
      out.writeNumber(number);
    } else if (value instanceof Number whole) {
      out.writeNumber(whole.longValue());
    } else {
      out.writeString(value.toString());
    }
  }

  @Override
  public void close() {
    out.close();
  }
}
