package io.stardao.update.internal.json;

import io.stardao.exception.DataValidationException;
import io.stardao.model.internal.FieldPath;
import io.stardao.update.internal.ReadLimits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses a body within the limits, refusing what no store can keep whatever its type. */
final class JsonTree {
  /** Far beyond any store, yet small enough that arithmetic on the number stays cheap. */
  private static final int MAX_EXPONENT = 7000;

  private final JsonTokens tokens;
  private final ReadLimits limits;
  private long values;

  private JsonTree(JsonTokens tokens, ReadLimits limits) {
    this.tokens = tokens;
    this.limits = limits;
  }

  static JsonObject parse(JsonTokens tokens, ReadLimits limits) {
    if (tokens.kind() != JsonTokens.Kind.OBJECT) {
      throw notAnObject();
    }
    try {
      return new JsonTree(tokens, limits).object(1);
    } catch (NumberFormatException e) {
      throw new DataValidationException("", "The body holds a number that is out of range", e);
    } catch (Refusal refusal) {
      throw new DataValidationException(
          refusal.path.startsWith(".") ? refusal.path.substring(1) : refusal.path, refusal.reason);
    }
  }

  static DataValidationException notAnObject() {
    return new DataValidationException("", "The body must be a JSON object");
  }

  private @Nullable Object value(int depth) {
    if (++values > limits.maxValues()) {
      throw limits.tooManyValues();
    }
    return switch (tokens.kind()) {
      case STRING -> wellFormed(tokens.text());
      case NUMBER -> inRange(tokens.number());
      case TRUE -> true;
      case FALSE -> false;
      case NULL -> null;
      case OBJECT -> object(deeper(depth));
      case ARRAY -> array(deeper(depth));
      case EMBEDDED -> tokens.embedded();
    };
  }

  private JsonObject object(int depth) {
    JsonObject object = new JsonObject();
    for (String name = tokens.nextMember(); name != null; name = tokens.nextMember()) {
      try {
        if (!object.add(depth > 1 ? wellFormed(name) : name, value(depth))) {
          throw new Refusal("is a duplicate key");
        }
      } catch (Refusal refusal) {
        throw refusal.below("." + name);
      }
    }
    return object;
  }

  private List<@Nullable Object> array(int depth) {
    List<@Nullable Object> elements = new ArrayList<>();
    while (tokens.nextElement()) {
      try {
        elements.add(value(depth));
      } catch (Refusal refusal) {
        throw refusal.below(FieldPath.element("", elements.size()));
      }
    }
    return elements;
  }

  private int deeper(int depth) {
    if (depth >= limits.maxDepth()) {
      throw new Refusal(
          "is nested deeper than the limit of " + limits.maxDepth() + " levels (max-depth)");
    }
    return depth + 1;
  }

  static <N extends Number> N inRange(N number) {
    if (number instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) > MAX_EXPONENT) {
      throw new Refusal("is out of range");
    }
    return number;
  }

  private static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw new Refusal("holds half of a surrogate pair, which UTF-8 cannot store");
        }
        i++;
      }
    }
    return text;
  }

  /** Collects its path on the way up, so that a good body builds none. */
  private static final class Refusal extends RuntimeException {
    private final String reason;
    private String path = "";

    Refusal(String reason) {
      super(reason, null, false, false);
      this.reason = reason;
    }

    Refusal below(String segment) {
      path = segment + path;
      return this;
    }
  }
}
