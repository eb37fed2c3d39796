package io.stardao.model.internal;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Builds and walks the collections, arrays and maps that a property may declare. */
public final class Containers {
  private static final List<Class<?>> SEQUENCES =
      List.of(ArrayList.class, LinkedHashSet.class, TreeSet.class, LinkedList.class, EnumSet.class);
  private static final List<Class<?>> MAPS =
      List.of(LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class, EnumMap.class);

  /** Guava's immutable collections, and any others that have a static {@code copyOf} as they do. */
  private static final ClassValue<Optional<Method>> COPY_OF =
      new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
          Class<?> source = Map.class.isAssignableFrom(type) ? Map.class : Collection.class;
          return Arrays.stream(type.getMethods())
              .filter(
                  method ->
                      method.getName().equals("copyOf")
                          && Modifier.isStatic(method.getModifiers())
                          && method.getReturnType() == type
                          && Arrays.equals(method.getParameterTypes(), new Class<?>[] {source}))
              .findFirst();
        }
      };

  private Containers() {}

  public static boolean isSequence(Class<?> type) {
    return type.isArray() || (Collection.class.isAssignableFrom(type) && canBuild(type, SEQUENCES));
  }

  public static boolean isMap(Class<?> type) {
    return Map.class.isAssignableFrom(type) && canBuild(type, MAPS);
  }

  private static boolean canBuild(Class<?> type, List<Class<?>> known) {
    return known.stream().anyMatch(type::isAssignableFrom) || COPY_OF.get(type).isPresent();
  }

  private static Object copyOf(Class<?> type, Object content) {
    try {
      return COPY_OF.get(type).orElseThrow().invoke(null, content);
    } catch (ReflectiveOperationException e) {
      throw InstanceAccess.unchecked(e);
    }
  }

  /** Returns {@code elements} as the declared sequence type, which may be the list itself. */
  @SuppressWarnings({"NonApiType", "JdkObsolete"}) // A model may declare ArrayList or LinkedList.
  public static Object sequence(ValueType type, ArrayList<@Nullable Object> elements) {
    Class<?> raw = type.rawClass();
    if (raw == List.class || raw.isAssignableFrom(ArrayList.class)) {
      return elements;
    }
    if (raw.isArray()) {
      Object array = Array.newInstance(raw.getComponentType(), elements.size());
      for (int i = 0; i < elements.size(); i++) {
        Array.set(array, i, elements.get(i));
      }
      return array;
    }
    if (raw.isAssignableFrom(LinkedHashSet.class)) {
      return new LinkedHashSet<>(elements);
    }
    if (raw == EnumSet.class) {
      return enumSet(type.content().rawClass(), elements);
    }
    if (raw.isAssignableFrom(TreeSet.class)) {
      return new TreeSet<>(elements);
    }
    return raw.isAssignableFrom(LinkedList.class)
        ? new LinkedList<>(elements)
        : copyOf(raw, elements);
  }

  /** Returns {@code entries} as the declared map type, which may be the map itself. */
  @SuppressWarnings("NonApiType") // A model may declare LinkedHashMap.
  public static Object map(ValueType type, LinkedHashMap<Object, @Nullable Object> entries) {
    Class<?> raw = type.rawClass();
    if (raw.isAssignableFrom(LinkedHashMap.class)) {
      return entries;
    }
    if (raw == EnumMap.class) {
      return enumMap(type.key().rawClass(), entries);
    }
    if (raw.isAssignableFrom(TreeMap.class)) {
      return new TreeMap<>(entries);
    }
    return raw.isAssignableFrom(ConcurrentHashMap.class)
        ? new ConcurrentHashMap<>(entries)
        : copyOf(raw, entries);
  }

  /** Returns the elements of a collection or of an array of any component type. */
  public static Collection<?> elementsOf(Object sequence) {
    if (sequence instanceof Collection<?> collection) {
      return collection;
    }
    return IntStream.range(0, Array.getLength(sequence))
        .mapToObj(i -> Array.get(sequence, i))
        .toList();
  }

  private static <E extends Enum<E>> Set<E> enumSet(
      Class<?> type, List<@Nullable Object> elements) {
    Class<E> enumType = enumType(type);
    Set<E> set = EnumSet.noneOf(enumType);
    elements.forEach(element -> set.add(enumType.cast(element)));
    return set;
  }

  private static <E extends Enum<E>> Map<E, @Nullable Object> enumMap(
      Class<?> type, Map<Object, @Nullable Object> entries) {
    Class<E> enumType = enumType(type);
    Map<E, @Nullable Object> map = new EnumMap<>(enumType);
    entries.forEach((key, value) -> map.put(enumType.cast(key), value));
    return map;
  }

  @SuppressWarnings("unchecked") // The content of an EnumSet and the key of an EnumMap are enums.
  private static <E extends Enum<E>> Class<E> enumType(Class<?> type) {
    return (Class<E>) type;
  }
}
