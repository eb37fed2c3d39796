package io.stardao.update.internal;

import io.stardao.model.internal.Containers;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.model.internal.build.BuiltObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Builds the Java value that a change stands for, as if nothing were stored. */
public final class Values {
  private Values() {}

  /** Returns the value, or null for an unset. What a model's constructor throws is thrown. */
  public static @Nullable Object build(Change change, ValueType type) {
    if (change instanceof Change.Value value) {
      return value.value();
    }
    if (type.kind() == ValueType.Kind.DELEGATE) {
      Object inner = build(change, type.delegate().type());
      return inner == null ? null : type.delegate().wrap(inner);
    }
    if (change instanceof Change.Elements list) {
      ArrayList<@Nullable Object> elements = new ArrayList<>(list.elements().size());
      ValueType content = type.content();
      list.elements().forEach(element -> elements.add(content.orAbsent(build(element, content))));
      return type.kind() == ValueType.Kind.ANY ? elements : Containers.sequence(type, elements);
    }
    if (change instanceof Change.Members members) {
      return type.kind() == ValueType.Kind.MODEL
          ? buildModel(members, type.shape()).instance()
          : buildMap(members, type);
    }
    return null;
  }

  /** Returns the value, or null if the members that were sent do not suffice to build it. */
  public static @Nullable Object buildIfComplete(
      Change change, ValueType type, Completeness completeness) {
    try {
      return isComplete(change, type, completeness) ? build(change, type) : null;
    } catch (RuntimeException refusedByConstructor) {
      return null;
    }
  }

  private static BuiltObject buildModel(Change.Members members, Shape shape) {
    @Nullable Object[] values = new Object[shape.properties().size()];
    for (Member member : members.members()) {
      Property property =
          member.change().isRefused() ? null : shape.property(member.key().toString());
      if (property != null) {
        values[property.index()] = build(member.change(), property.type());
      }
    }
    return create(members, shape, values);
  }

  /**
   * Builds a model from the values of {@code members}. An any-setter's map is never absent: Jackson
   * would pass an empty one.
   */
  public static BuiltObject create(Change.Members members, Shape shape, @Nullable Object[] values) {
    Property extras = shape.extras();
    if (extras != null && values[extras.index()] == null) {
      values[extras.index()] =
          build(new Change.Members(Change.Form.WHOLE, List.of()), extras.type());
    }
    boolean isNew = members.form() == Change.Form.WHOLE && members.base() == null;
    return BuiltObject.of(
        shape, values, property -> isNew && members.find(property.name()) == null);
  }

  /** Returns true if an unset entry of a map stands for a null value, and not for no entry. */
  public static boolean keepsNulls(Change.Members members, ValueType type) {
    return members.form() == Change.Form.OBJECT
        || (members.form() == Change.Form.WHOLE && type.content().traits().nullable());
  }

  private static Object buildMap(Change.Members members, ValueType type) {
    boolean keepsNulls = keepsNulls(members, type);
    LinkedHashMap<Object, @Nullable Object> entries = new LinkedHashMap<>();
    for (Member member : members.members()) {
      Object value = build(member.change(), type.content());
      if (value != null || keepsNulls) {
        entries.put(member.key(), type.content().orAbsent(value));
      }
    }
    return type.kind() == ValueType.Kind.ANY ? entries : Containers.map(type, entries);
  }

  private static boolean isComplete(Change change, ValueType type, Completeness completeness) {
    if (change instanceof Change.Elements list) {
      return list.elements().stream()
          .allMatch(each -> isComplete(each, type.content(), completeness));
    }
    if (!(change instanceof Change.Members members)) {
      return true;
    }
    for (Member member : members.members()) {
      ValueType memberType = type.member(member.key());
      if (memberType != null && !isComplete(member.change(), memberType, completeness)) {
        return false;
      }
    }
    if (type.structure().kind() != ValueType.Kind.MODEL) {
      return true;
    }
    Shape shape = type.structure().shape();
    Predicate<Property> absent =
        property -> {
          Member member = members.find(property.name());
          return completeness.requires(property, shape, false)
              && (member == null || member.change() instanceof Change.Marker);
        };
    return shape.properties().stream().noneMatch(absent)
        || buildModel(members, shape).missing(absent).isEmpty();
  }
}
