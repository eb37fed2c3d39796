package io.stardao.processor;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/**
 * What kapt's Java stub of a class leaves out, read from its {@code @Metadata}: which constructor
 * is the primary one, and the properties of value classes, whose getters Java cannot name.
 */
final class Kotlin {
  private static final String METADATA = "kotlin.Metadata";

  // Field numbers and flags of Kotlin's metadata.proto.
  private static final int CLASS_CONSTRUCTOR = 8;
  private static final int CLASS_PROPERTY = 10;
  private static final int CONSTRUCTOR_FLAGS = 1;
  private static final int CONSTRUCTOR_PARAMETER = 2;
  private static final int NAME = 2;
  private static final int PROPERTY_TYPE = 3;
  private static final int PROPERTY_GETTER_FLAGS = 7;
  private static final int PROPERTY_GETTER_ANNOTATION = 15;
  private static final int TYPE_CLASS = 6;
  private static final int ANNOTATION_CLASS = 1;
  private static final int HAS_ANNOTATIONS = 1;
  private static final int SECONDARY = 1 << 4;

  private final SourceModel model;
  private final TypeElement owner;
  private final ProtoMessage declaration;
  private final List<String> strings;

  private Kotlin(SourceModel model, TypeElement owner, AnnotationMirror metadata) {
    this.model = model;
    this.owner = owner;
    this.strings = Annotations.texts(metadata, "d2");
    // A zero says that each character is a byte. A table about the strings precedes the class.
    String bytes = String.join("", Annotations.texts(metadata, "d1"));
    if (!bytes.startsWith("\0")) {
      throw model.error(
          "the Kotlin metadata of " + owner + " is in an unknown form. Write the partial by hand.");
    }
    ByteBuffer in = ByteBuffer.wrap(bytes.substring(1).getBytes(StandardCharsets.ISO_8859_1));
    ProtoMessage.delimited(in);
    this.declaration = new ProtoMessage(in);
  }

  /** Returns empty unless {@code owner}, the model or a supertype, is Kotlin's. */
  static Optional<Kotlin> of(TypeElement owner, SourceModel model) {
    return Annotations.on(owner).get(METADATA).map(metadata -> new Kotlin(model, owner, metadata));
  }

  /** Whether a field is behind {@code val isActive} or {@code var isActive}. */
  static boolean isFlag(VariableElement field) {
    return field.getSimpleName().toString().matches("is\\P{Ll}.*")
        && field.getEnclosingElement() instanceof TypeElement owner
        && Annotations.on(owner).has(METADATA);
  }

  Optional<ExecutableElement> primaryConstructor() {
    return declaration.messages(CLASS_CONSTRUCTOR).stream()
        .filter(constructor -> (constructor.number(CONSTRUCTOR_FLAGS, 0) & SECONDARY) == 0)
        .map(
            constructor ->
                constructor.messages(CONSTRUCTOR_PARAMETER).stream().map(this::nameOf).toList())
        .filter(names -> !names.isEmpty())
        .flatMap(
            names ->
                ElementFilter.constructorsIn(owner.getEnclosedElements()).stream()
                    .filter(
                        each ->
                            names.equals(
                                each.getParameters().stream().map(Object::toString).toList())))
        .findFirst();
  }

  /** A getter for each property of a value class, which gives it boxed. */
  List<Accessor> valueClassGetters() {
    List<Accessor> getters = new ArrayList<>();
    for (ProtoMessage property : declaration.messages(CLASS_PROPERTY)) {
      for (VariableElement field : ElementFilter.fieldsIn(owner.getEnclosedElements())) {
        if (field.getSimpleName().contentEquals(nameOf(property))) {
          valueClassOf(property).ifPresent(type -> getters.add(getter(property, field, type)));
        }
      }
    }
    return getters;
  }

  private Accessor getter(ProtoMessage property, VariableElement field, TypeElement valueClass) {
    String name = nameOf(property);
    List<ProtoMessage> onGetter = property.messages(PROPERTY_GETTER_ANNOTATION);
    // Compilers before 2.4 say only that there are some.
    boolean mayShapeJson =
        onGetter.isEmpty()
            ? (property.number(PROPERTY_GETTER_FLAGS, 0) & HAS_ANNOTATIONS) != 0
            : onGetter.stream()
                .anyMatch(each -> className(each, ANNOTATION_CLASS).contains(".jackson."));
    if (mayShapeJson) {
      throw model.error(
          field,
          "kapt hides the annotations on the getter of '%s', which is of a value class. Write @field: in place of @get:."
              .formatted(name));
    }
    TypeMirror held = model.typeOf(field);
    return new Accessor(
        isFlag(field) ? name : "get" + PropertyNames.capitalize(name),
        Accessor.Kind.REFLECTED,
        valueClass.equals(model.types().asElement(held))
            ? held
            : model.types().erasure(valueClass.asType()),
        Set.of(Modifier.PUBLIC),
        field);
  }

  private Optional<TypeElement> valueClassOf(ProtoMessage property) {
    return property.messages(PROPERTY_TYPE).stream()
        .map(type -> className(type, TYPE_CLASS))
        .filter(SourceVersion::isName)
        .flatMap(name -> Stream.ofNullable(model.elements().getTypeElement(name)))
        .filter(type -> Annotations.on(type).has("kotlin.jvm.JvmInline"))
        .findFirst();
  }

  private String nameOf(ProtoMessage named) {
    return strings.get(named.number(NAME, 0));
  }

  /** Empty for a type variable, and for the built-in types, which the strings do not spell. */
  private String className(ProtoMessage message, int field) {
    int index = message.number(field, -1);
    return index < 0
        ? ""
        : strings.get(index).replaceFirst("^L(.*);$", "$1").replaceAll("[/$]", ".");
  }
}
