package io.stardao.mapping.internal;

import io.stardao.annotation.StoredAsObjectId;
import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;

/** Refuses a property that cannot be stored under its name, or in the way that it asks. */
public final class StoredNames {
  private StoredNames() {}

  public static void check(Class<?> model, ModelCodec codec, Property property, String path) {
    String name = codec.nameOf(property);
    if (name.isEmpty() || name.startsWith("$") || name.contains(".") || name.contains("\0")) {
      throw new InvalidModelException(
          model,
          "property '%s' would be stored as '%s', which is empty, starts with $ or holds a dot"
              .formatted(path, name),
          "Give it a plain name with @StorageName");
    }
    if (!property.equals(codec.storedAs(name))) {
      throw new InvalidModelException(
          model,
          "properties '%s' and '%s' would both be stored as '%s'"
              .formatted(path, codec.storedAs(name), name),
          "Give one of them another name with @StorageName");
    }
    if (property.has(StoredAsObjectId.class) && !holdsObjectIdText(property.type())) {
      throw new InvalidModelException(
          model,
          "property '" + path + "' is marked @StoredAsObjectId but holds no String",
          "Remove the annotation");
    }
  }

  private static boolean holdsObjectIdText(ValueType type) {
    if (type.kind() == ValueType.Kind.SEQUENCE || type.kind() == ValueType.Kind.MAP) {
      return holdsObjectIdText(type.content());
    }
    return type.traits().storedAsObjectId() || type.scalar() == Scalar.OBJECT_ID;
  }
}
