package io.stardao.storedlike.internal;

import io.stardao.annotation.CreatedAt;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.Id;
import io.stardao.annotation.UpdatedAt;
import io.stardao.annotation.UpdatedBy;
import io.stardao.annotation.Version;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import java.lang.annotation.Annotation;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spring Data MongoDB, which maps a class's fields. */
final class SpringDataMapper extends MapperRules {
  /** The field in which it names a document's class. */
  static final String TYPE_KEY = "_class";

  /** The name of a key, in a nested document too. */
  static final String ID = "_id";

  private static final Map<Class<? extends Annotation>, Set<String>> ROLES =
      Map.of(
          Id.class, Set.of("Id", "MongoId"),
          Version.class, Set.of("Version"),
          CreatedAt.class, Set.of("CreatedDate"),
          CreatedBy.class, Set.of("CreatedBy"),
          UpdatedAt.class, Set.of("LastModifiedDate"),
          UpdatedBy.class, Set.of("LastModifiedBy"));

  private static final Set<String> WITH_FORMS = Set.of("Field", "MongoId", "TypeAlias");

  /** They are about the collection, its indexes or the Java object. */
  private static final Set<String> HARMLESS =
      Set.of(
          "Document",
          "Persistent",
          "Immutable",
          "Sharded",
          "Collation",
          "Language",
          "Indexed",
          "CompoundIndex",
          "CompoundIndexes",
          "TextIndexed",
          "HashIndexed",
          "GeoSpatialIndexed",
          "WildcardIndexed");

  private static final String INJECTION = "org.springframework.beans.factory.annotation.";

  private final Class<?> model;
  private final @Nullable ZoneId zone;

  SpringDataMapper(Class<?> model, String zone) {
    super(model, "Spring Data", "org.springframework.data.");
    this.model = model;
    try {
      this.zone = zone.isEmpty() ? null : ZoneId.of(zone);
    } catch (java.time.DateTimeException e) {
      throw new InvalidModelException(
          model,
          "the zone '" + zone + "' of its @StoredLike is unknown",
          "Use an id such as Europe/Berlin or UTC");
    }
  }

  @Override
  public String ownNameOf(Shape owner, Property property) {
    if (isId(owner, property)) {
      return ID;
    }
    String explicit = explicitName(property);
    java.lang.reflect.Field field = fieldOf(property);
    return !explicit.isEmpty() ? explicit : field != null ? field.getName() : property.name();
  }

  private boolean isId(Shape owner, Property property) {
    if (owner.properties().stream().anyMatch(each -> marks(each, Id.class))) {
      return marks(property, Id.class);
    }
    if (owner.rawClass() == model && !maps(model)) {
      return property.equals(owner.roles().id()) && explicitName(property).isEmpty();
    }
    return Set.of("id", ID).contains(property.name()) && explicitName(property).isEmpty();
  }

  private String explicitName(Property property) {
    PeerAnnotations annotations = on(property);
    String value = annotations.text("Field", "value");
    return value.isEmpty() ? annotations.text("Field", "name") : value;
  }

  /** Returns the name of the BSON type that a property is converted to, or {@code IMPLICIT}. */
  String targetType(Shape owner, Property property) {
    PeerAnnotations annotations = on(property);
    boolean convertedId =
        isId(owner, property)
            && property.valueClass() == String.class
            && !annotations.has("Field")
            && !annotations.has("MongoId");
    return Stream.of(
            annotations.text("MongoId", "value"),
            annotations.text("MongoId", "targetType"),
            annotations.text("Field", "targetType"))
        .filter(type -> !type.isEmpty() && !type.equals("IMPLICIT"))
        .findFirst()
        .orElse(convertedId ? "OBJECT_ID" : "IMPLICIT");
  }

  /** Returns what {@link #TYPE_KEY} holds for a class. */
  String aliasOf(Class<?> type) {
    String alias = on(type).text("TypeAlias", "value");
    return alias.isEmpty() ? type.getName() : alias;
  }

  /** Returns the field that it reads a property from, or null if there is none. */
  static java.lang.reflect.@Nullable Field fieldOf(Property property) {
    return fieldsOf(property.owner())
        .filter(
            field ->
                property.declarations().elements().contains(field)
                    || field.equals(property.accessor()))
        .findFirst()
        .or(
            () ->
                fieldsOf(property.owner())
                    .filter(field -> field.getName().equalsIgnoreCase(property.name()))
                    .findFirst())
        .orElse(null);
  }

  private static Stream<java.lang.reflect.Field> fieldsOf(Class<?> type) {
    return lineage(type)
        .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
  }

  /** It sets fields, so a setter that hashes or trims does not run on a load. */
  @Override
  public Shape shapeForLoading(Shape shape) {
    return BeanConstruction.of(shape, this::stores, SpringDataMapper::fieldOf);
  }

  @Override
  public boolean storesComputed(Property property) {
    return false;
  }

  @Override
  public boolean maps(Class<?> type) {
    return on(type).has("Document");
  }

  @Override
  public boolean stores(Property property) {
    java.lang.reflect.Field field = fieldOf(property);
    return !on(property).has("Transient")
        && (field == null
            ? Modifier.isAbstract(property.owner().getModifiers())
            : !isTransient(field));
  }

  private boolean isTransient(java.lang.reflect.Field field) {
    PeerAnnotations injection = new PeerAnnotations(INJECTION, Stream.of(field));
    return Modifier.isTransient(field.getModifiers())
        || on(Stream.of(field)).has("Transient")
        // A text search fills it in, and no write stores it.
        || on(Stream.of(field)).has("TextScore")
        || injection.has("Value")
        || injection.has("Autowired");
  }

  @Override
  public List<Member> storedBeyond(Class<?> type, List<Property> properties) {
    return fieldsOf(type)
        .filter(field -> !isTransient(field))
        .filter(field -> properties.stream().noneMatch(each -> field.equals(fieldOf(each))))
        .map(Member.class::cast)
        .toList();
  }

  @Override
  boolean decidesWhatIsStored(Class<?> type) {
    return true;
  }

  /** It reads fields, so a getter's fallback for a null is not stored. */
  @Override
  Member sourceOf(Property property) {
    java.lang.reflect.Field field = fieldOf(property);
    return field != null
            && !property.isValueClass()
            && stores(property)
            && Scalar.boxed(field.getType()) == property.valueClass()
            && field.trySetAccessible()
        ? field
        : property.accessor();
  }

  @Override
  boolean honours(String name, PeerAnnotations annotations, @Nullable Property property) {
    return WITH_FORMS.contains(name)
        ? !annotations.isOverridable(name)
        : HARMLESS.contains(name) || ROLES.values().stream().anyMatch(role -> role.contains(name));
  }

  @Override
  public boolean marks(Property property, Class<? extends Annotation> role) {
    return !Collections.disjoint(on(property).names(), ROLES.getOrDefault(role, Set.of()));
  }

  /** It takes an entity whose primitive version is 0 for a new one. */
  @Override
  public long firstVersion(Property version) {
    return version.isPrimitive() ? 1 : 0;
  }

  @Override
  public boolean generatesObjectIds() {
    return true;
  }

  @Override
  public boolean isTypeKey(String name) {
    return name.equals(TYPE_KEY);
  }

  @Override
  public ZoneId zone() {
    return zone != null ? zone : ZoneId.systemDefault();
  }
}
