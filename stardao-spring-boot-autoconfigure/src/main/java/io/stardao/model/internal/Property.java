package io.stardao.model.internal;

import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import io.stardao.model.internal.introspect.TypeUses;
import io.stardao.model.internal.introspect.ValueTypes;
import io.stardao.tenant.TenantId;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.util.ClassUtil;

/** One stored property of a {@link Shape}. */
public final class Property {
  /** How a class comes to have it. */
  public enum Origin {
    DECLARED,
    /** Jackson takes its members for two properties, so 0.1.0 did not store it. */
    JOINED,
    /** A Kotlin property with a default value or an initializer. */
    DEFAULTED,
    /** A collection that has only a getter, and is filled in place. */
    FILLED,
    /** The map behind a {@code @JsonAnyGetter}. */
    EXTRAS
  }

  /**
   * What another mapper makes of a property.
   *
   * @param source the field or getter that the mapper reads its value from
   * @param hidden Jackson keeps it out of bodies
   * @param mayBeAbsent it needs no annotation to be left out
   */
  public record UnderPeer(PeerMapper mapper, Member source, boolean hidden, boolean mayBeAbsent) {}

  private final Origin origin;
  private final Class<?> owner;
  private final int index;
  private final String name;
  private final String jsonName;
  private final String storageName;
  private final AnnotatedMember annotated;
  private final Member accessor;
  private final @Nullable UnderPeer underPeer;
  private final boolean primitive;
  private final JavaType declaredType;
  private final Language.WrittenType written;
  private final Declarations declarations;
  private final Customization customization;
  private final boolean optional;
  private final boolean refusesNull;
  private final boolean defaulted;
  private final @Nullable JsonUnwrapped unwrapped;
  private final boolean updatable;
  private final boolean creatable;
  private final Class<?> valueClass;
  private final Lazy<ValueType> type;

  /** Its value class, if Kotlin has compiled the accessor to that one's bare content. */
  private final Language.@Nullable Boxing unboxedClass;

  public Property(
      Class<?> owner,
      int index,
      String name,
      String jsonName,
      AnnotatedMember accessor,
      Origin origin) {
    this(owner, index, name, jsonName, accessor, origin, null);
  }

  private Property(
      Class<?> owner,
      int index,
      String name,
      String jsonName,
      AnnotatedMember accessor,
      Origin origin,
      @Nullable UnderPeer underPeer) {
    this.annotated = accessor;
    this.underPeer = underPeer;
    this.origin = origin;
    this.owner = owner;
    this.index = index;
    this.name = name;
    this.jsonName = jsonName;
    this.accessor = accessor.getMember();
    Language.WrittenType inSource = Language.get().typeOf(this.accessor);
    this.written = inSource != null ? inSource : Language.WrittenType.UNKNOWN;
    Language.Boxing inline = Language.get().boxingOf(written.raw());
    this.unboxedClass = inline != null && inline.isBareIn(accessor.getRawType()) ? inline : null;
    this.declaredType =
        unboxedClass == null ? accessor.getType() : ValueTypes.typeOf(unboxedClass.type());
    this.declarations = new Declarations(owner, name, accessor);
    StorageName stored = declarations.find(StorageName.class);
    this.storageName = stored == null ? jsonName : stored.value();
    this.primitive =
        declaredType.isPrimitive()
            && !(source() instanceof Field field && !field.getType().isPrimitive());
    boolean mayBeAbsent = underPeer != null && underPeer.mayBeAbsent();
    this.optional =
        (mayBeAbsent && !primitive && inSource == null)
            || OptionalForm.of(declaredType.getRawClass()) != OptionalForm.NONE
            || written.nullable()
            // No body holds it.
            || declarations.find(JsonBackReference.class) != null
            || (!declaredType.isPrimitive() && declarations.isNullable());
    this.refusesNull = inSource != null && !optional && !declaredType.isPrimitive();
    // No client chooses its tenant, whatever the property allowed before it was marked.
    boolean tenant = declarations.find(TenantId.class) != null;
    this.updatable = !tenant && declarations.find(Updatable.class) != null;
    this.creatable = updatable || (!tenant && declarations.find(Creatable.class) != null);
    this.valueClass = ValueTypes.valueClassOf(declaredType);
    this.customization = Customization.of(accessor);
    this.type =
        new Lazy<>(
            () ->
                ValueTypes.of(
                    declaredType,
                    declarations,
                    Partials.original(this).uses(),
                    customization,
                    peer()));
    this.defaulted = declaresDefault() || (mayBeAbsent && primitive);
    this.unwrapped = declarations.find(JsonUnwrapped.class);
    accessor.fixAccess(true);
  }

  /** Returns the same property as another mapper has it. */
  public Property under(UnderPeer peer) {
    return new Property(owner, index, name, jsonName, annotated, origin, peer);
  }

  /** Returns the mapper whose rules hold for it and for all that it contains, or null. */
  public @Nullable PeerMapper peer() {
    return underPeer == null ? null : underPeer.mapper();
  }

  /** Returns true if another mapper stores it, although no JSON holds it. */
  public boolean isHidden() {
    return underPeer != null && underPeer.hidden();
  }

  public Class<?> owner() {
    return owner;
  }

  /** Returns its position in the arrays that {@link Shape} reads and builds from. */
  public int index() {
    return index;
  }

  public String name() {
    return name;
  }

  /** Returns the JSON name that the model's own annotations give it. */
  public String jsonName() {
    return jsonName;
  }

  public String storageName() {
    return storageName;
  }

  /** Returns the getter or field that JSON reads it through. */
  public Member accessor() {
    return accessor;
  }

  /** Returns the getter or field that its stored value is read from. */
  public Member source() {
    return underPeer == null ? accessor : underPeer.source();
  }

  public JavaType declaredType() {
    return declaredType;
  }

  public Declarations declarations() {
    return declarations;
  }

  /** Returns the type of its values, without an enclosing optional. */
  public ValueType type() {
    return type.get();
  }

  /** Returns the class of its values: boxed, and without an enclosing optional. */
  public Class<?> valueClass() {
    return valueClass;
  }

  /** Returns true if its own annotations, not its type's, name a serializer or type information. */
  public boolean hasCustomSerializer() {
    return customization.has(Customization.Mark.SERIALIZED);
  }

  public boolean isOptional() {
    return optional;
  }

  /** Returns true if no instance can be without it, since Kotlin holds it to its type. */
  public boolean refusesNull() {
    return refusesNull;
  }

  /** Returns true if it holds the members of its object that are no declared property. */
  public boolean isExtras() {
    return origin == Origin.EXTRAS;
  }

  /** Returns how its members stand among those of its object in JSON, or null if they do not. */
  public @Nullable JsonUnwrapped unwrapping() {
    return unwrapped != null && unwrapped.enabled() && type().kind() == ValueType.Kind.MODEL
        ? unwrapped
        : null;
  }

  /** Returns true if the class declares a value for it, so that it need not be given one. */
  public boolean hasDefault() {
    return defaulted;
  }

  /** Returns true if rows that 0.1.0 wrote lack it, even though it is required. */
  public boolean mayBeLeftOutOfOldRows() {
    return origin == Origin.JOINED;
  }

  /** Returns how its type is written, which a generated partial does not repeat. */
  private TypeUses uses() {
    return TypeUses.of(declarations, written);
  }

  private boolean declaresDefault() {
    // An accessor with a body, which a generated class overrides, is Immutables' @Value.Default.
    return (origin != Origin.DECLARED && origin != Origin.JOINED)
        || (Modifier.isAbstract(owner.getModifiers())
            && accessor instanceof Method
            && !Modifier.isAbstract(accessor.getModifiers())
            && declarations.elements().stream().noneMatch(Field.class::isInstance))
        || Arrays.stream(accessor.getDeclaringClass().getDeclaredMethods())
            .anyMatch(lombok -> lombok.getName().equals("$default$" + name));
  }

  public boolean isPrimitive() {
    return primitive;
  }

  public boolean isUpdatable() {
    return updatable;
  }

  public boolean isCreatable() {
    return creatable;
  }

  /** Returns true if a body may hold it but no response does, as for a password. */
  public boolean isWriteOnly() {
    JsonProperty own = declarations.find(JsonProperty.class);
    JsonIgnoreProperties listed = owner.getAnnotation(JsonIgnoreProperties.class);
    return (own != null && own.access() == JsonProperty.Access.WRITE_ONLY)
        || (listed != null && listed.allowSetters() && List.of(listed.value()).contains(jsonName));
  }

  public boolean has(Class<? extends Annotation> annotation) {
    return declarations.find(annotation) != null;
  }

  /** Returns true if {@code value} is what this property holds when nobody has set it. */
  public boolean isUnset(@Nullable Object value) {
    return value == null
        || ((origin == Origin.FILLED || origin == Origin.EXTRAS)
            && (value instanceof Map<?, ?> map ? map.isEmpty() : ((Collection<?>) value).isEmpty()))
        || (isPrimitive() && value.equals(ClassUtil.defaultValue(declaredType.getRawClass())));
  }

  /** Returns its value in {@code instance}, or null if that is absent. */
  public @Nullable Object get(Object instance) {
    return boxed(read(instance));
  }

  /** Returns its value as a field, getter or parameter that is compiled to {@code type} has it. */
  public @Nullable Object compiledAs(Class<?> type, @Nullable Object value) {
    Language.Boxing inline = Language.get().boxingOf(valueClass);
    return inline != null && inline.isBareIn(type) ? inline.unbox(value) : value;
  }

  public boolean isValueClass() {
    return Language.get().boxingOf(valueClass) != null;
  }

  /** Returns the value that a result of {@link #read} stands for. */
  public @Nullable Object boxed(@Nullable Object read) {
    return unboxedClass == null ? read : unboxedClass.box(read);
  }

  @Nullable Object read(Object instance) {
    try {
      return OptionalForm.unwrap(
          source() instanceof Field field
              ? field.get(instance)
              : ((Method) source()).invoke(instance));
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
