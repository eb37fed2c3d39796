package io.stardao.storedlike.internal;

import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.mapping.internal.tree.ValueWriter;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.introspect.ValueTypes;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model as another mapper stores it, which may leave properties out and may name the class. */
final class PeerModelCodec extends ModelCodec {
  private final @Nullable String alias;
  private final boolean isPartial;
  private final MapperRules peer;

  /** The name that rows of this very class hold, until one of another class has been reported. */
  private volatile @Nullable String expectedAlias;

  /**
   * @param alias what Spring Data's type field holds, or null to write none
   * @param isPartial absent means "not given", and never "empty"
   */
  PeerModelCodec(
      MapperRules peer,
      Shape shape,
      List<String> names,
      boolean strict,
      @Nullable Roles roles,
      @Nullable String alias,
      boolean isPartial) {
    super(shape, peer.shapeForLoading(shape), names, strict, roles);
    this.alias = alias;
    this.isPartial = isPartial;
    this.peer = peer;
    this.expectedAlias =
        peer instanceof SpringDataMapper spring
                && !isPartial
                && !Modifier.isFinal(shape.rawClass().getModifiers())
            ? spring.aliasOf(shape.rawClass())
            : null;
  }

  /** A property that the mapper leaves out. An update of it would store nothing, and is refused. */
  record LeftOut(MapperRules peer) implements Codec {
    @Override
    public void write(ValueWriter out, Object value) {
      throw new CodecException("is not stored, since " + peer + " leaves it out");
    }

    @Override
    public Object read(ValueReader in) {
      throw new CodecException("is not stored, since " + peer + " leaves it out");
    }
  }

  @Override
  public boolean stores(Property property) {
    return !(codecOf(property) instanceof LeftOut);
  }

  @Override
  public void writeValues(ValueWriter out, @Nullable Object[] values) {
    @Nullable Object[] stored = values.clone();
    boolean[] required = new boolean[values.length];
    for (Property property : shape().properties()) {
      Object value = values[property.index()];
      Codec codec = codecOf(property);
      if (value == null) {
        required[property.index()] = requires(property);
      } else if (codec instanceof LeftOut || codec.omits(value)) {
        stored[property.index()] = null;
      }
    }
    out.startObject(values.length + 1);
    writeMembers(out, stored, required);
    if (alias != null) {
      out.name(SpringDataMapper.TYPE_KEY);
      out.writeString(alias);
    }
    out.endObject();
  }

  @Override
  public @Nullable Object[] readValues(ValueReader in) {
    return withOmitted(super.readValues(in));
  }

  @Override
  public @Nullable Object[] withOmitted(@Nullable Object[] values) {
    for (Property property : shape().properties()) {
      if (values[property.index()] == null
          && !isPartial
          && !property.isOptional()
          && codecOf(property) instanceof NativeSetCodec set) {
        values[property.index()] = set.empty();
      }
    }
    return values;
  }

  @Override
  protected @Nullable String watchedName() {
    return expectedAlias == null ? null : SpringDataMapper.TYPE_KEY;
  }

  @Override
  protected void readWatched(ValueReader in) {
    String expected = expectedAlias;
    if (expected == null || in.type() != ValueReader.Type.STRING) {
      in.skip();
      return;
    }
    String stored = in.readString();
    if (!stored.equals(expected) && !stored.equals(shape().rawClass().getName())) {
      expectedAlias = null;
      System.getLogger(PeerModelCodec.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "A value that Spring Data stored as %s is loaded as %s, without the properties and the code of that class. An update leaves the other fields alone, unless it replaces the value. Give each subclass a DAO of its own"
                  .formatted(
                      stored.replaceAll("[^\\p{L}\\p{N}_.$]", "?"), shape().rawClass().getName()));
    }
  }

  @Override
  protected @Nullable Shape shapeOf(Object instance) {
    return peer.introspect(ValueTypes.typeOf(Shape.declaredClass(instance))).shape();
  }

  @Override
  protected String subclassRemedy() {
    return "write this value with " + peer;
  }
}
