package io.stardao.mapping.internal.codec;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.ValueReader;
import io.stardao.message.internal.MessageKey;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.bson.types.ObjectId;

/**
 * ObjectIds as text. Only {@link Bson} needs the BSON library, and only models that name it load
 * that.
 */
public final class ObjectIds {
  private static final int DIGITS = 24;

  private ObjectIds() {}

  public static boolean isValid(String text) {
    return text.length() == DIGITS && text.chars().allMatch(HexFormat::isHexDigit);
  }

  /** Returns {@code text} in lower case, or throws {@link CodecException} if it is no ObjectId. */
  public static String normalize(String text) {
    if (!isValid(text)) {
      throw new CodecException(MessageKey.NOT_OBJECT_ID);
    }
    return text.toLowerCase(Locale.ROOT);
  }

  static String read(ValueReader in) {
    return switch (in.type()) {
      case OBJECT_ID -> in.readObjectId();
      case STRING -> normalize(in.readString());
      case OBJECT -> fromBeanProperties(in);
      default -> throw CodecException.unexpected(in, "an ObjectId");
    };
  }

  /** Stardao 0.3 stored an ObjectId on DynamoDB as a map of its getters. */
  private static String fromBeanProperties(ValueReader in) {
    Map<?, ?> parts = (Map<?, ?>) Codec.plain().read(in);
    return hex(parts, "timestamp", 8)
        + hex(parts, "machineIdentifier", 6)
        + hex(parts, "processIdentifier", 4)
        + hex(parts, "counter", 6);
  }

  private static String hex(Map<?, ?> parts, String name, int digits) {
    if (!(parts.get(name) instanceof Number part)) {
      throw new CodecException("is stored as an object, not as an ObjectId");
    }
    return HexFormat.of().toHexDigits(part.longValue(), digits);
  }

  /** Makes the driver's own type. */
  public static final class Bson {
    private Bson() {}

    public static Object of(String hex) {
      return new ObjectId(hex);
    }

    public static Object next() {
      return new ObjectId();
    }
  }
}
