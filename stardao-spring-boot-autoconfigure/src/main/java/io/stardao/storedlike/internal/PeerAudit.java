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
import io.stardao.model.internal.ValueType;
import java.lang.reflect.Member;
import java.time.LocalTime;
import java.util.Optional;

/**
 * Refuses a class that another mapper and this library would not store alike. No remedy may change
 * what that mapper stores, or what the application's other endpoints accept.
 */
record PeerAudit(Class<?> model, MapperRules peer) {
  static final String OWN_MODEL =
      "Leave the class as it is, and give the DAO a model of its own that declares the value as it is stored, or leaves it out";

  void row(Shape shape) {
    Property id = shape.roles().id();
    if (id != null && id.type().kind() == ValueType.Kind.MODEL) {
      throw refusal(
          id.name(),
          "is the key, but holds an object, which no DAO can address",
          "Leave the class as it is, and keep this table with " + peer);
    }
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
            "Remove the annotation");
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
          "Make the property that Spring Data stores as _id the key. If there is none, give the DAO a model of its own that has one");
    }
    if (matched && property.valueClass() == LocalTime.class) {
      throw refusal(
          property.name(),
          "is a LocalTime, which Spring Data stores with the day of the write, so that no look-up finds it",
          "Remove Stardao's annotation from it");
    }
  }

  void model(Shape shape, String path) {
    ModelProblem unmatched = peer.unmatched(peer.on(shape.rawClass()), null);
    if (unmatched != null) {
      throw refusal(path, unmatched);
    }
    if (shape.extras() != null) {
      throw refusal(path, "uses @JsonAnyGetter, which means nothing to " + peer, OWN_MODEL);
    }
    for (Member member : peer.storedBeyond(shape.rawClass(), shape.properties())) {
      throw refusal(
          FieldPath.property(path, member.getName()),
          "is stored by "
              + peer
              + ", but no constructor, builder or setter takes it, so it would be lost",
          OWN_MODEL);
    }
  }

  /** The mapper stamps nested values too, but Spring Data none in a collection. */
  void nested(Shape shape, String path, boolean isProperty) {
    for (Property property : shape.properties()) {
      if (peer.stamps(property) && (isProperty || !(peer instanceof SpringDataMapper))) {
        throw refusal(
            FieldPath.property(path, property.name()),
            "is a nested stamp, which " + peer + " sets and a DAO would not",
            OWN_MODEL);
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
          "is computed by its getter, as far as can be seen, so an update of what it comes from would leave it behind",
          "Leave the class as it is, and give the DAO a record of its own whose constructor computes the value");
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
          OWN_MODEL);
    }
    if (spring.nameOf(owner, property).equals(SpringDataMapper.TYPE_KEY)) {
      throw refusal(
          path, "would be stored as _class, where Spring Data names the class", OWN_MODEL);
    }
    if (mapped
        && property.has(StoredAsObjectId.class)
        && !spring.targetType(owner, property).equals("OBJECT_ID")) {
      throw refusal(
          path,
          "is @StoredAsObjectId, but Spring Data stores it as a string",
          "Remove the annotation");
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
        OWN_MODEL
            + ". If the application has a converter for the type, a storage module can match it");
  }

  private InvalidModelException leftOut(String path) {
    return refusal(
        path,
        "is left out by " + peer + ", but has annotations that need it stored",
        "Remove Stardao's annotations from it");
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
