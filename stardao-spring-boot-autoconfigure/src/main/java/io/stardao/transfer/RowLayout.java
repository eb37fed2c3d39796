package io.stardao.transfer;

import io.stardao.dao.internal.Schema;
import io.stardao.mapping.internal.MappingPlan;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.TreeWriter;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file's fields are called, and where the model says which type a value has. */
final class RowLayout {
  /** The field that marks a row as MongoDB's extended JSON. */
  static final String MONGO_ID = "_id";

  /** The type of a value whose stored form the model does not tell. */
  static final ValueType UNTYPED = ValueType.of(Object.class);

  /** Under any other key but an enum or an {@code Object}, values are in Jackson's stored form. */
  private static final Set<Scalar> PLAIN_KEYS =
      EnumSet.of(
          Scalar.STRING,
          Scalar.INT,
          Scalar.LONG,
          Scalar.UNIQUE_ID,
          Scalar.LOCAL_DATE,
          Scalar.OBJECT_ID);

  private final Schema schema;
  private final MappingPlan plan;
  private final Map<Shape, Map<String, Property>> names = new HashMap<>();
  private final Map<Property, String> storageNames = new HashMap<>();

  RowLayout(Schema schema) {
    this.schema = schema;
    this.plan =
        MappingPlan.forFiles(
            schema.modelClass(),
            schema.plan().partialClass(),
            schema.context().getStorageModules());
  }

  ModelCodec model() {
    return plan.model();
  }

  Shape shape() {
    return schema.shape();
  }

  List<Property> keys() {
    return schema.keys().properties();
  }

  Codec codecFor(ValueType type) {
    return plan.codecFor(type.rawClass());
  }

  Object storedForm(Object value, ValueType type) {
    TreeWriter writer = new TreeWriter(1);
    codecFor(type).write(writer, value);
    return writer.value();
  }

  /** Returns a model as maps and lists, under its storage names. */
  Map<String, Object> treeOf(Object row) {
    try {
      TreeWriter writer = new TreeWriter(0);
      model().write(writer, row);
      return writer.row();
    } catch (CodecException failure) {
      throw failure.inRow(keys().get(0).get(row)).toLoadFailure(schema.modelClass());
    }
  }

  String storageName(Shape owner, Property property) {
    return storageNames.computeIfAbsent(property, unnamed -> plan.storageName(owner, unnamed));
  }

  /** Returns true for the field in which Spring Data names the class, which the DAO writes anew. */
  boolean isTypeKey(String name) {
    PeerMapper peer = plan.peer();
    return peer != null && peer.isTypeKey(name);
  }

  ValueType typeOf(Property property) {
    return property.hasCustomSerializer() && plan.peer() == null ? UNTYPED : property.type();
  }

  static boolean isDocument(ValueType type) {
    return type.isBson() || type.rawClass().getName().equals("org.bson.Document");
  }

  /** Returns the type of what an untyped value holds. All that a {@code Document} holds is BSON. */
  static ValueType inside(ValueType type) {
    return isDocument(type) ? type : UNTYPED;
  }

  /** Returns a value's kind, which is {@code OPAQUE} wherever Jackson decides its stored form. */
  ValueType.Kind kindOf(ValueType type) {
    boolean byModule =
        type.kind() == ValueType.Kind.MODEL
            && !schema.context().getStorageModules().isEmpty()
            && !(codecFor(type) instanceof ModelCodec);
    boolean byKey =
        type.kind() == ValueType.Kind.MAP
            && type.content().kind() != ValueType.Kind.SCALAR
            && !isPlainKey(type.key());
    boolean byJackson = plan.peer() == null && (byKey || type.traits().customSerialized());
    return byModule || byJackson || isDocument(type) ? ValueType.Kind.OPAQUE : type.kind();
  }

  private static boolean isPlainKey(ValueType key) {
    return key.kind() == ValueType.Kind.ENUM
        || key.kind() == ValueType.Kind.ANY
        || PLAIN_KEYS.contains(key.scalar());
  }

  /** Returns a row's name for a property: never the one that would mark it as extended JSON. */
  String nameInRow(Property property) {
    String stored = model().nameOf(property);
    if (!stored.equals(MONGO_ID)) {
      return stored;
    }
    return model().storedAs(property.name()) == null ? property.name() : TypeTags.PREFIX + "id";
  }

  /** Returns the property with that storage name, else property name, else JSON name; or null. */
  @Nullable Property propertyCalled(Shape owner, String name) {
    return names.computeIfAbsent(owner, this::namesOf).get(name);
  }

  private Map<String, Property> namesOf(Shape owner) {
    Map<String, Property> byName = new HashMap<>();
    List<JsonNames> namings =
        List.of(
            this::storageName,
            (shape, property) ->
                shape.equals(shape()) ? nameInRow(property) : storageName(shape, property),
            (shape, property) -> property.name(),
            JsonNames.DECLARED,
            schema.names());
    for (JsonNames naming : namings) {
      owner
          .properties()
          .forEach(property -> byName.putIfAbsent(naming.of(owner, property), property));
    }
    return byName;
  }
}
