package io.stardao.model.internal.introspect;

import io.stardao.model.internal.Delegate;
import io.stardao.model.internal.Language;
import io.stardao.model.internal.Lazy;
import io.stardao.model.internal.OptionalForm;
import io.stardao.model.internal.ReflectiveAccess;
import io.stardao.model.internal.ValueType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.TypeFactory;
import tools.jackson.databind.util.ClassUtil;

/**
 * Opens and rebuilds the containers that the library cannot build itself, such as a {@code
 * Multimap}, a {@code JsonNode} or a subclass of {@code HashMap}, through the Jackson modules on
 * the class path.
 */
final class LibraryTypes {
  private final JavaType declared;
  private final JsonMapper mapper;
  private final JavaType type;

  private LibraryTypes(JavaType declared) {
    this.declared = declared;
    this.mapper =
        StorageAnnotations.mapperBuilder(new StorageAnnotations())
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .addModules(MapperBuilder.findModules(declared.getRawClass().getClassLoader()))
            .build();
    this.type = JacksonProperties.typeFor(mapper.getTypeFactory(), declared);
  }

  /**
   * Returns the plain list, map or value that stands for a type, or null if no module reads it.
   *
   * @param classify gives the value type of that list, map or value
   */
  static @Nullable Delegate delegateOf(JavaType declared, Function<JavaType, ValueType> classify) {
    if (declared.hasRawClass(Optional.class)) {
      return plain(
          declared.containedTypeOrUnknown(0), classify, OptionalForm::unwrap, Optional::of);
    }
    if (declared.hasRawClass(AtomicReference.class)) {
      return plain(
          declared.containedTypeOrUnknown(0),
          classify,
          reference -> ((AtomicReference<?>) reference).get(),
          AtomicReference::new);
    }
    if (declared.hasRawClass(Iterable.class)) {
      return plain(
          listOf(declared.containedTypeOrUnknown(0)),
          classify,
          LibraryTypes::elements,
          list -> list);
    }
    boolean singleJdkValue =
        ClassUtil.isJDKClass(declared.getRawClass())
            && !declared.isContainerType()
            && !declared.hasGenericTypes();
    // Jackson's Kotlin module reads any value class, also one that is refused for a reason.
    return singleJdkValue || Language.get().boxingOf(declared.getRawClass()) != null
        ? null
        : new LibraryTypes(declared).delegate(classify);
  }

  private @Nullable Delegate delegate(Function<JavaType, ValueType> classify) {
    if (!JacksonProperties.hasDedicatedReader(mapper, type)) {
      return null;
    }
    Class<?> raw = type.getRawClass();
    if (type.isCollectionLikeType() && Iterable.class.isAssignableFrom(raw)) {
      return plain(listOf(type.getContentType()), classify, LibraryTypes::elements, this::build);
    }
    if (Map.class.isAssignableFrom(raw)) {
      return plain(
          mapOf(type.getKeyType(), type.getContentType()), classify, map -> map, this::build);
    }
    Method asMap = type.isMapLikeType() ? multimapView(raw) : null;
    if (asMap != null) {
      return plain(
          mapOf(type.getKeyType(), listOf(type.getContentType())),
          classify,
          multimap -> ReflectiveAccess.call(asMap, multimap),
          this::build);
    }
    return plain(
        TypeFactory.unknownType(),
        classify,
        value -> mapper.convertValue(value, Object.class),
        json -> mapper.convertValue(json, type));
  }

  private static @Nullable Method multimapView(Class<?> raw) {
    return Arrays.stream(raw.getMethods())
        .filter(method -> method.getName().equals("asMap") && method.getParameterCount() == 0)
        .filter(method -> method.getReturnType() == Map.class && method.trySetAccessible())
        .findFirst()
        .orElse(null);
  }

  /** Hands the elements over as they are, since only the application may know how to read them. */
  private Object build(Object plain) {
    Object embedded;
    if (plain instanceof Map<?, ?> entries) {
      boolean multimap = !Map.class.isAssignableFrom(declared.getRawClass());
      Map<Object, @Nullable Object> members = new LinkedHashMap<>();
      entries.forEach((key, value) -> members.put(key, multimap ? embedEach(value) : embed(value)));
      embedded = members;
    } else {
      embedded = embedEach(plain);
    }
    return mapper.convertValue(embedded, type.withContentType(TypeFactory.unknownType()));
  }

  private static List<@Nullable Object> embedEach(Object sequence) {
    List<@Nullable Object> embedded = elements(sequence);
    embedded.replaceAll(LibraryTypes::embed);
    return embedded;
  }

  private static @Nullable Object embed(@Nullable Object value) {
    return value == null
        ? null
        : JacksonContexts.writable((generator, context) -> generator.writeEmbeddedObject(value));
  }

  private static List<@Nullable Object> elements(Object iterable) {
    List<@Nullable Object> elements = new ArrayList<>();
    ((Iterable<?>) iterable).forEach(elements::add);
    return elements;
  }

  private static Delegate plain(
      JavaType inner,
      Function<JavaType, ValueType> classify,
      Function<Object, @Nullable Object> unwrap,
      UnaryOperator<Object> wrap) {
    return new Delegate(new Lazy<>(() -> classify.apply(inner)), unwrap, wrap, null);
  }

  private static JavaType listOf(JavaType element) {
    return TypeFactory.createDefaultInstance().constructCollectionType(List.class, element);
  }

  private static JavaType mapOf(JavaType key, JavaType value) {
    return TypeFactory.createDefaultInstance().constructMapType(Map.class, key, value);
  }
}
