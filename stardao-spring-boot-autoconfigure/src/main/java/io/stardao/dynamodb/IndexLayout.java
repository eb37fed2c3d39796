package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.read.Cursors;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.Projection;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;

/**
 * What reading through the table or one of its indexes gives.
 *
 * @param keyNames the attributes of its own key
 * @param positionNames the attributes that make up a position in it
 * @param included the other attributes that a partial index holds
 * @param holdsWholeItems it projects every attribute
 */
record IndexLayout(
    List<String> keyNames,
    List<String> positionNames,
    List<String> included,
    boolean holdsWholeItems) {
  static IndexLayout of(
      List<String> tableKey, List<KeySchemaElement> indexKey, Projection projection) {
    List<String> keyNames = indexKey.stream().map(KeySchemaElement::attributeName).toList();
    return new IndexLayout(
        keyNames,
        Stream.concat(tableKey.stream(), keyNames.stream()).distinct().toList(),
        projection.nonKeyAttributes(),
        projection.projectionType() == ProjectionType.ALL);
  }

  Map<String, AttributeValue> positionOf(Map<String, AttributeValue> item) {
    return positionNames.stream()
        .collect(Collectors.toMap(name -> name, name -> requireNonNull(item.get(name))));
  }

  String cursorAt(DaoContext context, String scope, Map<String, AttributeValue> item) {
    return Cursors.encode(
        context,
        scope,
        positionNames.stream().map(name -> text(requireNonNull(item.get(name)))).toList());
  }

  /**
   * The service checks a start key against the query's own key condition, so a forged one cannot
   * widen it.
   */
  Map<String, AttributeValue> startAfter(DaoContext context, String scope, String cursor) {
    return Cursors.decode(
        context,
        scope,
        cursor,
        parts -> {
          Map<String, AttributeValue> key = new HashMap<>();
          positionNames.forEach(name -> key.put(name, parse(parts.next())));
          return key;
        });
  }

  private static String text(AttributeValue key) {
    return key.s() != null
        ? "s" + key.s()
        : key.n() != null
            ? "n" + key.n()
            : "b" + HexFormat.of().formatHex(key.b().asByteArrayUnsafe());
  }

  private static AttributeValue parse(String tagged) {
    String text = tagged.substring(1);
    ItemWriter writer = new ItemWriter(1);
    switch (text.isEmpty() ? '?' : tagged.charAt(0)) {
      case 's' -> writer.writeString(text);
      case 'n' -> writer.writeDecimal(new BigDecimal(text));
      case 'b' -> writer.writeBinary(HexFormat.of().parseHex(text));
      default -> throw new IllegalArgumentException("Not a key");
    }
    return writer.value();
  }
}
