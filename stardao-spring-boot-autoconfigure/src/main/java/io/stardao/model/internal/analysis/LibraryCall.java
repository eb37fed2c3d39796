package io.stardao.model.internal.analysis;

import io.stardao.model.internal.analysis.Symbol.Allocated;
import io.stardao.model.internal.analysis.Symbol.Constant;
import io.stardao.model.internal.analysis.Symbol.Input;
import io.stardao.model.internal.analysis.Symbol.Wrapped;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * A call that may be one of the library methods which only check for null, copy, box or wrap.
 *
 * @param arguments with the receiver first
 */
record LibraryCall(MethodInsnNode call, List<Symbol> arguments, Step step) {
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(\\[|java/|kotlin/|com/google/common/|org/springframework/util/|org/apache/commons/).*");
  private static final Pattern NULL_CHECK =
      Pattern.compile("requireNonNull|notNull|check(NotNull\\w*|\\w+IsNotNull)|getClass");
  private static final Pattern BOXING =
      Pattern.compile(
          "java/lang/(Integer\\.(valueOf\\(I|intValue)|Long\\.(valueOf\\(J|longValue)"
              + "|Short\\.(valueOf\\(S|shortValue)|Byte\\.(valueOf\\(B|byteValue)"
              + "|Double\\.(valueOf\\(D|doubleValue)|Float\\.(valueOf\\(F|floatValue)"
              + "|Boolean\\.(valueOf\\(Z|booleanValue)|Character\\.(valueOf\\(C|charValue)).*");
  private static final Pattern EMPTY = Pattern.compile("of|empty(List|Set|Map)");

  /** A copy is faithful only into its own kind: a set drops duplicates, and a tree may merge. */
  private static final Map<Class<?>, Pattern> COPIES =
      Map.of(List.class, copiesOf("List"), Set.class, copiesOf("Set"), Map.class, copiesOf("Map"));

  private static Pattern copiesOf(String kind) {
    return Pattern.compile(
        (".*/(Immutable)?%1$s\\.copyOf|java/util/(Array|Linked|Hash|LinkedHash)%1$s\\.fill"
                + "|.*(Collections|Kt|Stream)\\.(unmodifiable|to|toMutable)%1$s")
            .formatted(kind));
  }

  /** Returns the result, or null if the method is none of these. */
  @Nullable Symbol result() {
    if (!LIBRARY.matcher(call.owner).matches()) {
      return null;
    }
    if (call.owner.startsWith("java/util/Optional")) {
      return ofOptional();
    }
    if (arguments.isEmpty()) {
      return EMPTY.matcher(call.name).matches() ? Constant.EMPTY_COLLECTION : null;
    }
    Symbol first = arguments.get(0);
    if (call.name.equals("<init>") && call.owner.matches("java/lang/(Object|Record)")) {
      return first;
    }
    if (call.name.equals("requireNonNullElse")) {
      return orElse(first);
    }
    if (BOXING.matcher(call.owner + "." + call.name + call.desc).matches()) {
      return call.name.equals("valueOf") ? first : step.requirePresent(first);
    }
    if (NULL_CHECK.matcher(call.name).matches()) {
      Symbol checked = step.requirePresent(first);
      return call.name.equals("getClass") ? Symbol.computedFrom(List.of(first)) : checked;
    }
    Symbol copy = arguments.size() == 1 ? copy(call.owner + "." + call.name, first) : null;
    return copy == null && first instanceof Allocated made && made.isCollection()
        ? ofCollection(made)
        : copy;
  }

  private @Nullable Symbol copy(String method, Symbol source) {
    Symbol copy = copyOfPresent(method, source);
    if (copy != null) {
      step.requirePresent(step.heap().contentOf(source));
    }
    return copy;
  }

  private @Nullable Symbol copyOfPresent(String method, Symbol source) {
    Symbol content = step.heap().contentOf(source);
    boolean anyKind = method.endsWith(".stream") || method.matches("\\[.*\\.clone");
    if (content instanceof Input input) {
      Pattern sameKind = COPIES.get(kindOf(input.property().valueClass()));
      if (!anyKind && (sameKind == null || !sameKind.matcher(method).matches())) {
        return null;
      }
      step.trace().copied.add(input.property());
    } else if (!(content instanceof Constant)
        || (!anyKind && COPIES.values().stream().noneMatch(any -> any.matcher(method).matches()))) {
      return null;
    }
    // A view shows what is added to its collection later.
    return method.contains("unmodifiable") ? source : content;
  }

  private static Class<?> kindOf(Class<?> type) {
    return COPIES.keySet().stream()
        .filter(kind -> kind.isAssignableFrom(type))
        .findFirst()
        .orElse(type);
  }

  private @Nullable Symbol ofCollection(Allocated collection) {
    boolean isEmpty = step.heap().contentOf(collection).equals(Constant.EMPTY_COLLECTION);
    if (call.name.matches("<init>|addAll|putAll")
        && call.desc.matches("\\(Ljava/util/(Collection|Map);\\).")) {
      String filling = collection.type().getName().replace('.', '/') + ".fill";
      Symbol content = isEmpty ? copy(filling, arguments.get(1)) : null;
      if (content != null) {
        step.fill(collection, content);
      }
      return content == null ? null : Symbol.computedFrom(List.of(content));
    }
    if (call.name.matches("<init>|clear") && arguments.size() == 1) {
      step.fill(collection, Constant.EMPTY_COLLECTION);
      return collection;
    }
    return call.name.equals("size") ? new Symbol.Size(collection) : null;
  }

  private @Nullable Symbol ofOptional() {
    if (call.name.equals("empty")) {
      return new Wrapped(Constant.NULL);
    }
    if (call.name.matches("of|ofNullable")) {
      Symbol content = arguments.get(0);
      return new Wrapped(call.name.equals("of") ? step.requirePresent(content) : content);
    }
    if (!(arguments.get(0) instanceof Wrapped optional)) {
      return null;
    }
    Symbol content = optional.content();
    return switch (call.name) {
      case "isPresent", "isEmpty" -> {
        Boolean isNull = step.isNull(content);
        yield isNull == null ? null : new Constant(isNull == call.name.equals("isEmpty") ? 1 : 0);
      }
      case "orElse" -> orElse(content);
      case "get", "getAsInt", "getAsLong", "getAsDouble", "orElseThrow" ->
          step.requirePresent(content);
      case "map" -> mapped(optional);
      default -> null;
    };
  }

  private @Nullable Symbol mapped(Wrapped optional) {
    if (optional.content().equals(Constant.NULL)) {
      return optional;
    }
    return arguments.get(1) instanceof Constant function
            && function.value() instanceof Handle method
            && LIBRARY.matcher(method.getOwner()).matches()
            && copyOfPresent(method.getOwner() + "." + method.getName(), optional.content()) != null
        ? optional
        : null;
  }

  private @Nullable Symbol orElse(Symbol value) {
    Boolean isNull = step.isNull(value);
    return isNull == null ? null : isNull ? arguments.get(1) : value;
  }
}
