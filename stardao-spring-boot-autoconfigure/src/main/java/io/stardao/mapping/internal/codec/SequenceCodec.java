package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Containers;
import io.stardao.model.internal.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A collection or an array. A null element is stored, since leaving it out would move the others.
 */
public record SequenceCodec(ValueType type, Codec elementCodec) implements Codec {
  @Override
  public void write(ValueWriter out, Object value) {
    Collection<?> elements = Containers.elementsOf(value);
    out.startArray(elements.size());
    int index = 0;
    for (Object element : elements) {
      try {
        Codec.writeNullable(elementCodec, out, element);
      } catch (RuntimeException e) {
        throw CodecException.of(e).at(index);
      }
      index++;
    }
    out.endArray();
  }

  @Override
  public Object read(ValueReader in) {
    ArrayList<@Nullable Object> elements = new ArrayList<>();
    ScalarCodec.expect(in, ValueReader.Type.ARRAY, "an array").startArray();
    while (in.nextElement()) {
      try {
        elements.add(type.content().orAbsent(Codec.readNullable(elementCodec, in)));
      } catch (RuntimeException e) {
        throw CodecException.of(e).at(elements.size());
      }
    }
    return Containers.sequence(type, elements);
  }
}
