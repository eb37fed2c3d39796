package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.MemberName;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Shape;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model, a partial or a nested model: an array of codecs, one for each property. */
public class ModelCodec implements Codec {
  private final Shape shape;
  private final Shape loaded;
  private final MemberName[] names;
  private final Codec[] codecs;
  private final Map<String, Integer> indexByName = new HashMap<>();
  private final boolean[] required;
  private final boolean loadsStrictly;
  private final int versionIndex;
  private final int idIndex;

  /**
   * The codecs are set afterwards, so that a class can contain itself.
   *
   * @param names the stored name of each property
   * @param strict a required property may not be absent
   * @param roles the row's key and version, or null for a nested model
   */
  public ModelCodec(Shape shape, List<String> names, boolean strict, @Nullable Roles roles) {
    this(shape, shape, names, strict, roles);
  }

  /** {@code loaded} is {@code shape} as a load builds it. */
  public ModelCodec(
      Shape shape, Shape loaded, List<String> names, boolean strict, @Nullable Roles roles) {
    this.shape = shape;
    this.loaded = loaded;
    this.names = names.stream().map(MemberName::new).toArray(MemberName[]::new);
    this.codecs = new Codec[this.names.length];
    this.required = new boolean[this.names.length];
    // A bean's fields are its defaults, and a builder is asked for its own below.
    this.loadsStrictly = strict && !loaded.isMutable();
    for (Property property : shape.properties()) {
      indexByName.put(names.get(property.index()), property.index());
      required[property.index()] = strict && !property.isOptional();
    }
    this.versionIndex = roles == null || roles.version() == null ? -1 : roles.version().index();
    this.idIndex = roles == null || roles.id() == null ? -1 : roles.id().index();
  }

  public void setCodec(Property property, Codec codec) {
    codecs[property.index()] = codec;
  }

  public Shape shape() {
    return shape;
  }

  public String nameOf(Property property) {
    return names[property.index()].text();
  }

  public Codec codecOf(Property property) {
    return codecs[property.index()];
  }

  /** Returns false for a property that the mapper which the model is stored like leaves out. */
  public boolean stores(Property property) {
    return true;
  }

  /** Returns the property stored under {@code name}, or null. */
  public @Nullable Property storedAs(String name) {
    Integer index = indexByName.get(name);
    return index == null ? null : shape.properties().get(index);
  }

  /** Returns true if the library itself encodes the property, in a form that keeps its order. */
  public boolean sortsAsValues(Property property) {
    return hasOwnForm(property) || formOf(property).keepsOrder();
  }

  /** Returns true if the property is a single value in this library's own stored format. */
  public boolean hasOwnForm(Property property) {
    Codec codec = formOf(property);
    return codec instanceof ScalarCodec
        || codec instanceof StringCodec
        || codec instanceof ObjectIdTextCodec
        || codec instanceof ExpiryCodec;
  }

  private Codec formOf(Property property) {
    return codecOf(property) instanceof NotEmptyCodec checked ? checked.codec() : codecOf(property);
  }

  /** Lets the property be absent from what is stored, whatever its declaration says. */
  public void neverRequire(Property property) {
    required[property.index()] = false;
  }

  /** Returns true if a row may not be written without {@code property}. */
  public boolean requires(Property property) {
    return required[property.index()];
  }

  @Override
  public boolean isAddressable() {
    return true;
  }

  @Override
  public @Nullable Slot member(Object key) {
    Property property = shape.property(key.toString());
    return property == null ? null : new Slot(nameOf(property), codecOf(property), List.of());
  }

  @Override
  public void write(ValueWriter out, Object value) {
    if (value.getClass() != shape.rawClass()) {
      refuseLossySubclass(value);
    }
    writeValues(out, shape.valuesOf(value));
  }

  /** Writes an object from values by property index, leaving out the absent ones. */
  public void writeValues(ValueWriter out, @Nullable Object[] values) {
    out.startObject(values.length);
    writeMembers(out, values, required);
    out.endObject();
  }

  protected final void writeMembers(
      ValueWriter out, @Nullable Object[] values, boolean[] required) {
    int index = 0;
    try {
      for (; index < values.length; index++) {
        Object value = values[index];
        if (value != null) {
          out.name(names[index]);
          Codec.writeNullable(codecs[index], out, value);
        } else if (required[index]) {
          throw new CodecException(MessageKey.REQUIRED);
        }
      }
    } catch (RuntimeException e) {
      throw CodecException.of(e).in(shape, shape.properties().get(index));
    }
  }

  @Override
  public Object read(ValueReader in) {
    @Nullable Object[] values = readValues(in);
    try {
      return create(values);
    } catch (CodecException failure) {
      throw failure.inRow(idOf(values));
    }
  }

  /** Reads an object into values by property index, skipping the fields that the class lacks. */
  public @Nullable Object[] readValues(ValueReader in) {
    @Nullable Object[] values = new Object[names.length];
    ValueReader.Members members =
        ScalarCodec.expect(in, ValueReader.Type.OBJECT, "an object").members();
    if (members != null) {
      for (int index = 0; index < names.length; index++) {
        members.moveTo(names[index].text());
        readValue(in, index, values);
      }
      String watched = watchedName();
      if (watched != null) {
        members.moveTo(watched);
        readWatched(in);
      }
      return values;
    }
    in.startObject();
    int expected = 0;
    while (true) {
      // Fields mostly come back in the order that they were written.
      int index = expected;
      if (expected == names.length || !in.nextIs(names[expected])) {
        String name = in.nextName();
        if (name == null) {
          return values;
        }
        index = indexByName.getOrDefault(name, -1);
        if (index < 0 && name.equals(watchedName())) {
          readWatched(in);
          continue;
        }
      }
      if (index < 0) {
        in.skip();
      } else {
        readValue(in, index, values);
        expected = index + 1;
      }
    }
  }

  /** Returns the name of a field that is no property, but is handed to {@link #readWatched}. */
  protected @Nullable String watchedName() {
    return null;
  }

  protected void readWatched(ValueReader in) {
    in.skip();
  }

  /** Gives the absent values that stand for something, such as an empty set, what they load as. */
  public @Nullable Object[] withOmitted(@Nullable Object[] values) {
    return values;
  }

  private void readValue(ValueReader in, int index, @Nullable Object[] values) {
    try {
      values[index] = Codec.readNullable(codecs[index], in);
    } catch (RuntimeException e) {
      throw CodecException.of(e).in(shape, shape.properties().get(index)).inRow(idOf(values));
    }
  }

  private Object create(@Nullable Object[] values) {
    if (versionIndex >= 0 && values[versionIndex] == null) {
      values[versionIndex] =
          shape.properties().get(versionIndex).valueClass() == Long.class
              ? (Object) 0L
              : (Object) 0;
    }
    Object instance;
    try {
      instance = loaded.create(values);
    } catch (RuntimeException refusal) {
      for (Property property : shape.properties()) {
        if (values[property.index()] == null
            && !property.isOptional()
            && !(refusal instanceof IllegalArgumentException)) {
          throw missing(property, refusal);
        }
      }
      throw new CodecException(Refusals.of(refusal), refusal);
    }
    for (int index = 0; loadsStrictly && index < values.length; index++) {
      if (values[index] == null
          && required[index]
          && !shape.properties().get(index).mayBeLeftOutOfOldRows()
          && !hasDefault(instance, shape.properties().get(index))) {
        throw missing(shape.properties().get(index), null);
      }
    }
    return instance;
  }

  private boolean hasDefault(Object instance, Property property) {
    Object value = property.get(instance);
    return (shape.hasBuilder() || property.hasDefault()) ? value != null : !property.isUnset(value);
  }

  private CodecException missing(Property property, @Nullable Throwable cause) {
    return new CodecException(MessageKey.REQUIRED, cause).in(shape, property);
  }

  private @Nullable Object idOf(@Nullable Object[] values) {
    return idIndex < 0 ? null : values[idIndex];
  }

  private void refuseLossySubclass(Object value) {
    Shape actual = Modifier.isAbstract(shape.rawClass().getModifiers()) ? null : shapeOf(value);
    if (actual != null && actual.properties().size() > names.length) {
      throw new CodecException(
          "is a subclass whose own properties would be lost: " + subclassRemedy());
    }
  }

  protected @Nullable Shape shapeOf(Object instance) {
    return Shape.ofInstance(instance);
  }

  protected String subclassRemedy() {
    return "put @JsonTypeInfo on " + shape.rawClass().getSimpleName();
  }
}
