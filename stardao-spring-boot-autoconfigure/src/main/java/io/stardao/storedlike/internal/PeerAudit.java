package io.stardao.storedlike.internal;

import io.stardao.annotation.ExpiresAt;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.StoredAsObjectId;
import io.stardao.annotation.Unique;
import io.stardao.exception.InvalidModelException;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.Shape;
import java.time.LocalTime;
import java.util.Optional;

/** Refuses a class that another mapper and this library would not store alike. */
record PeerAudit(Class<?> model, MapperRules peer) {
  private static final String OWN_MODEL = ", or give the DAO a model of its own";

  void row(Shape shape) {
    ModelProblem loss = shape.unstoredState().loss();
    if (loss != null) {
      throw refusal("", loss);
    }
    Roles roles = shape.roles();
    for (Property property : shape.properties()) {
      boolean matched =
          roles.isFixed(property) || property.has(Indexed.class) || property.has(Unique.class);
      if (!peer.stores(property)
          && (matched || roles.isFilledByDao(property) || property.has(ExpiresAt.class))) {
        throw leftOut(property.name());
      }
      if (peer instanceof SpringDataMapper) {
        inSpringData(shape, property, matched);
      } else if (property.has(ExpiresAt.class) && peer.maps(model)) {
        throw refusal(
            property.name(),
            "is stored as epoch seconds for @ExpiresAt, which "
                + peer
                + " cannot read as an Instant",
            "Make it a Long without the annotation" + OWN_MODEL);
      }
    }
  }

  private void inSpringData(Shape shape, Property property, boolean matched) {
    if (property.equals(shape.roles().sortKey())) {
      throw refusal(
          property.name(),
          "is a @SortKey, which Spring Data does not have",
          "Remove the annotation");
    }
    if (property.equals(shape.roles().id())
        && !peer.nameOf(shape, property).equals(SpringDataMapper.ID)) {
      throw refusal(
          property.name(),
          "is the key, but Spring Data does not store it as _id",
          "Mark it with Spring Data's @Id, and give it no other name");
    }
    if (matched && property.valueClass() == LocalTime.class) {
      throw refusal(
          property.name(),
          "is a LocalTime, which Spring Data stores with the day of the write, so that no look-up finds it",
          "Use another type for a key or an index");
    }
  }

  void model(Shape shape, String path) {
    ModelProblem unmatched = peer.unmatched(peer.on(shape.rawClass()), null);
    if (unmatched != null) {
      throw refusal(path, unmatched);
    }
    if (shape.extras() != null) {
      throw refusal(
          path,
          "uses @JsonAnyGetter, which means nothing to " + peer,
          "Hold the extra members in a Map property");
    }
    for (String name : peer.storedBeyond(shape)) {
      throw refusal(
          FieldPath.property(path, name),
          "is stored by " + peer + ", but Jackson cannot both read and set it, so it would be lost",
          "Give it a getter and a setter or constructor parameter, and @JsonProperty if its name starts with no letter; in place of @JsonIgnore use @JsonProperty(access = WRITE_ONLY); or mark it "
              + peer.ignoreAnnotation());
    }
  }

  /** The mapper stamps nested values too, but Spring Data none in a collection. */
  void nested(Shape shape, String path, boolean isProperty) {
    for (Property property : shape.properties()) {
      if (peer.stamps(property) && (isProperty || !(peer instanceof SpringDataMapper))) {
        throw refusal(
            FieldPath.property(path, property.name()),
            "is a nested stamp, which " + peer + " sets and a DAO would not",
            "Move it to the top level" + OWN_MODEL);
      }
    }
  }

  void property(Shape owner, Property property, String path) {
    if (!peer.stores(property)) {
      if (property.isCreatable()) {
        throw leftOut(path);
      }
      return;
    }
    if (peer.storesComputed(property)) {
      throw refusal(
          path,
          "is computed by its getter, so an update of what it comes from would leave it behind",
          "Hold it in a field that the setters of its sources fill" + OWN_MODEL);
    }
    PeerAnnotations annotations = peer.on(property);
    ModelProblem unmatched = peer.unmatched(annotations, property);
    if (unmatched != null) {
      throw refusal(path, unmatched);
    }
    String theirs = peer.ownNameOf(owner, property);
    boolean mapped = peer.maps(model) || peer.maps(owner.rawClass());
    if (!peer.nameOf(owner, property).equals(theirs)
        && (mapped || !annotations.names().isEmpty())) {
      throw refusal(
          path,
          "has a @StorageName, but " + peer + " stores it as '" + theirs + "'",
          "Remove the annotation");
    }
    if (peer instanceof SpringDataMapper spring) {
      field(spring, owner, property, path, mapped);
    } else if (mapped && property.declaredType().hasRawClass(Optional.class)) {
      throw unstorable(Optional.class, path);
    }
  }

  private void field(
      SpringDataMapper spring, Shape owner, Property property, String path, boolean mapped) {
    java.lang.reflect.Field field = SpringDataMapper.fieldOf(property);
    Class<?> held = field == null ? Object.class : Scalar.boxed(field.getType());
    if (OptionalForm.isOptional(held) && mapped) {
      throw unstorable(held, path);
    }
    if (!OptionalForm.isOptional(held)
        && !held.isAssignableFrom(property.valueClass())
        && !property.valueClass().isAssignableFrom(held)) {
      throw refusal(
          path,
          "is stored by Spring Data from a field of another type, " + held.getName(),
          "Give the field and its getter one type" + OWN_MODEL);
    }
    if (spring.nameOf(owner, property).equals(SpringDataMapper.TYPE_KEY)) {
      throw refusal(
          path,
          "would be stored as _class, where Spring Data names the class",
          "Remove it, or give it another name");
    }
    if (mapped
        && property.has(StoredAsObjectId.class)
        && !spring.targetType(owner, property).equals("OBJECT_ID")) {
      throw refusal(
          path,
          "is @StoredAsObjectId, but Spring Data stores it as a string",
          "Use @Field(targetType = OBJECT_ID), or neither");
    }
  }

  InvalidModelException unstorable(Object type, String path) {
    return refusal(
        path,
        "holds a "
            + (type instanceof Class<?> raw ? raw.getName() : type)
            + ", for which "
            + peer
            + " has no default form that can be matched",
        "Use a type that it stores by default, with records or beans that have no subtypes; or mark the property "
            + peer.ignoreAnnotation()
            + "; or match its converter with a storage module");
  }

  private InvalidModelException leftOut(String path) {
    return refusal(
        path,
        "is left out by " + peer + ", but has annotations that need it stored",
        "Remove those, or let " + peer + " store it");
  }

  private InvalidModelException refusal(String path, String problem, String remedy) {
    return refusal(path, new ModelProblem(problem, remedy));
  }

  InvalidModelException refusal(String path, ModelProblem problem) {
    return new InvalidModelException(
        model,
        (path.isEmpty() ? "it " : "property '" + path + "' ") + problem.description(),
        problem.remedy());
  }
}
