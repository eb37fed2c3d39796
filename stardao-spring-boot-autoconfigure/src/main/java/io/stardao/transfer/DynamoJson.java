package io.stardao.transfer;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** DynamoDB's JSON, in which each value stands in an object that names its type. */
final class DynamoJson {
  /** The member of a scan's or a query's answer that holds its items. */
  static final String ITEMS = "Items";

  private static final Set<String> NEXT_PAGE = Set.of("NextToken", "LastEvaluatedKey");
  private static final Set<String> ANSWER =
      Set.of(
          ITEMS,
          "Count",
          "ScannedCount",
          "ConsumedCapacity",
          "ResponseMetadata",
          "NextToken",
          "LastEvaluatedKey");
  private static final Set<String> TYPES =
      Set.of("S", "N", "B", "BOOL", "NULL", "M", "L", "SS", "NS", "BS");
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,18}");
  private static final int MAX_NUMBER_LENGTH = 200;

  private DynamoJson() {}

  /** Whether an object has no members but those of a scan's answer. */
  static boolean couldBeAnswer(Map<?, ?> object) {
    return ANSWER.containsAll(object.keySet());
  }

  static boolean hasNextPage(Map<?, ?> answer) {
    return NEXT_PAGE.stream().anyMatch(name -> answer.get(name) != null);
  }

  /** Returns the item in a line of an export or in the answer to {@code get-item}, else null. */
  static @Nullable Map<?, ?> wrappedItem(Map<?, ?> object) {
    return object.get("Item") instanceof Map<?, ?> item
            && Set.of("Item", "ConsumedCapacity", "ResponseMetadata").containsAll(object.keySet())
        ? item
        : null;
  }

  /** Says why another of an export's files holds no rows, or returns null. */
  static @Nullable String whyNoItem(Map<?, ?> object) {
    if (object.containsKey("dataFileS3Key") || object.containsKey("exportArn")) {
      return "it is from the manifest of a DynamoDB export: import the files in its data folder";
    }
    return object.containsKey("Keys") && object.containsKey("Metadata")
        ? "it is a change from an incremental DynamoDB export: import a full export"
        : null;
  }

  static boolean isTyped(@Nullable Object value) {
    return value instanceof Map<?, ?> typed
        && typed.size() == 1
        && TYPES.containsAll(typed.keySet());
  }

  /** Returns the attributes as {@link JsonRows} would give them if they had no descriptors. */
  static Map<?, ?> plain(Map<?, ?> attributes) {
    Map<Object, @Nullable Object> plain = new LinkedHashMap<>();
    attributes.forEach((name, typed) -> plain.put(name, member(name, typed, DynamoJson::value)));
    return plain;
  }

  private static @Nullable Object member(
      Object indexOrName,
      @Nullable Object value,
      Function<@Nullable Object, @Nullable Object> convert) {
    try {
      return convert.apply(value);
    } catch (CodecException failure) {
      throw failure.at(indexOrName);
    }
  }

  private static @Nullable Object value(@Nullable Object typed) {
    if (!(typed instanceof Map<?, ?> descriptor && isTyped(descriptor))) {
      throw notTyped();
    }
    String type = (String) descriptor.keySet().iterator().next();
    return value(type, descriptor.get(type));
  }

  private static @Nullable Object value(String type, @Nullable Object content) {
    return switch (type) {
      case "S" -> as(String.class, content);
      case "N" -> number(as(String.class, content));
      case "B" -> new Tree.Bytes(as(String.class, content));
      case "BOOL" -> as(Boolean.class, content);
      case "NULL" -> {
        if (!as(Boolean.class, content)) {
          throw notTyped();
        }
        yield null;
      }
      case "M" -> plain(as(Map.class, content));
      case "L" -> list(as(List.class, content), DynamoJson::value);
      default -> list(as(List.class, content), element -> value(type.substring(0, 1), element));
    };
  }

  private static List<@Nullable Object> list(
      List<?> elements, Function<@Nullable Object, @Nullable Object> convert) {
    List<@Nullable Object> plain = new ArrayList<>(elements.size());
    elements.forEach(element -> plain.add(member(plain.size(), element, convert)));
    return plain;
  }

  private static Object number(String text) {
    if (text.length() > MAX_NUMBER_LENGTH) {
      throw new CodecException(MessageKey.OUT_OF_RANGE);
    }
    return WHOLE.matcher(text).matches()
        ? Numbers.natural(new BigDecimal(text))
        : new JsonRows.Fraction(text);
  }

  private static <T> T as(Class<T> type, @Nullable Object content) {
    if (!type.isInstance(content)) {
      throw notTyped();
    }
    return type.cast(requireNonNull(content));
  }

  private static CodecException notTyped() {
    return new CodecException(
        "is not in DynamoDB's JSON, such as {\"S\":\"text\"} or {\"N\":\"1\"}");
  }
}
