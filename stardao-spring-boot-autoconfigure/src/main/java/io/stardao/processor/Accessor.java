package io.stardao.processor;

import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;

/**
 * A way to read a property: a method, a field, or a getter that Lombok has yet to write.
 *
 * @param element the method or the field; for a getter that is not to be seen, the field behind it
 */
record Accessor(String name, Kind kind, TypeMirror type, Set<Modifier> modifiers, Element element) {
  enum Kind {
    FIELD,
    METHOD,
    /**
     * Read as the DAO reads it: a field that may be private, or Kotlin's getter of a value class.
     */
    REFLECTED
  }

  static Accessor of(Element member, SourceModel model) {
    return new Accessor(
        member.getSimpleName().toString(),
        member instanceof ExecutableElement ? Kind.METHOD : Kind.FIELD,
        model.typeOf(member),
        member.getModifiers(),
        member);
  }

  Accessor byReflection() {
    return new Accessor(name, Kind.REFLECTED, type, modifiers, element);
  }

  boolean is(Modifier modifier) {
    return modifiers.contains(modifier);
  }

  /** What follows the dot in code that reads the property. */
  String call() {
    return kind == Kind.FIELD ? name : name + "()";
  }
}
