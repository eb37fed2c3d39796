package io.stardao.storedlike.internal;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.SequenceCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.TreeWriter;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Numbers;
import io.stardao.model.internal.ValueType;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A set as DynamoDB's SS, NS or BS, which cannot be empty or hold a null.
 *
 * @param isProperty it is a property's whole value, which can be left out when it is empty
 */
record NativeSetCodec(ValueType type, Codec ofElement, boolean isProperty) implements Codec {
  Object empty() {
    return new LinkedHashSet<>();
  }

  @Override
  public boolean omits(Object value) {
    return isProperty && ((Collection<?>) value).isEmpty();
  }

  @Override
  public void write(ValueWriter out, Object value) {
    Collection<?> elements = (Collection<?>) value;
    if (elements.isEmpty()) {
      throw new CodecException("is an empty set, which DynamoDB cannot store here");
    }
    Set<Object> distinct = new HashSet<>();
    out.startArray(elements.size());
    for (Object element : elements) {
      if (element == null) {
        throw new CodecException("holds a null, which a DynamoDB set cannot");
      }
      ofElement.write(out, element);
      if (!distinct.add(storedForm(element))) {
        throw new CodecException("holds one value twice, which a DynamoDB set cannot");
      }
    }
    out.endSet();
  }

  /** Java tells 1.0 from 1.00, and one array from an equal one. The store does not. */
  private Object storedForm(Object element) {
    TreeWriter stored = new TreeWriter(1);
    ofElement.write(stored, element);
    return stored.value() instanceof Number number
        ? Numbers.decimal(number).stripTrailingZeros()
        : stored.value();
  }

  @Override
  public Object read(ValueReader in) {
    return new SequenceCodec(type, ofElement).read(in);
  }
}
