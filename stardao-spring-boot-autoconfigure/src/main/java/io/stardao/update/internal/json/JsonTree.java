package io.stardao.update.internal.json;

import io.stardao.exception.DataValidationException;
import io.stardao.message.internal.Message;
import io.stardao.message.internal.MessageKey;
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
      throw MessageKey.BODY_NUMBER_OUT_OF_RANGE.refusal("", e);
    } catch (Refusal refusal) {
      throw refusal.reason.refusal(
          refusal.path.startsWith(".") ? refusal.path.substring(1) : refusal.path);
    }
  }

  static DataValidationException notAnObject() {
    return MessageKey.BODY_NOT_OBJECT.refusal("");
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
          throw new Refusal(MessageKey.DUPLICATE_KEY);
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
      throw new Refusal(MessageKey.TOO_DEEP.with(limits.maxDepth()));
    }
    return depth + 1;
  }

  static <N extends Number> N inRange(N number) {
    if (number instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) > MAX_EXPONENT) {
      throw new Refusal(MessageKey.OUT_OF_RANGE);
    }
    return number;
  }

  private static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        if (!Character.isSupplementaryCodePoint(text.codePointAt(i))) {
          throw new Refusal(MessageKey.NOT_WELL_FORMED);
        }
        i++;
      }
    }
    return text;
  }

  /** Collects its path on the way up, so that a good body builds none. */
  private static final class Refusal extends RuntimeException {
    private final transient Message reason;
    private String path = "";

    Refusal(Message reason) {
      super(reason.text(), null, false, false);
      this.reason = reason;
    }

    Refusal below(String segment) {
      path = segment + path;
      return this;
    }
  }
}
