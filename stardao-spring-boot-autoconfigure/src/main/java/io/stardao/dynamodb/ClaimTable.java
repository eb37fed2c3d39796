package io.stardao.dynamodb;

import static java.util.Objects.requireNonNull;

import io.stardao.exception.DataException;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ScalarAttributeType;
import software.amazon.awssdk.services.dynamodb.model.ScanRequest;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;

/**
 * The second table of a model with unique values. An item is a {@link Claim} and the key of the row
 * that owns it.
 */
record ClaimTable(RowTable rows) {
  static final String KEY = "claim";
  private static final List<String> OWNER = List.of("ownerId", "ownerSortKey");

  String name() {
    return rows.name() + "_unique";
  }

  TableDefinition definition() {
    return new TableDefinition(
        name(),
        KeyAttributes.schemaOf(List.of(KEY), 1),
        List.of(
            AttributeDefinition.builder()
                .attributeName(KEY)
                .attributeType(ScalarAttributeType.S)
                .build()),
        new GlobalIndexes(List.of(), Set.of()));
  }

  /** Returns the item with this key after every finished write, or an empty map. */
  Map<String, AttributeValue> item(String key) {
    return DynamoErrors.read(
            () ->
                rows.client()
                    .getItem(
                        request -> request.tableName(name()).key(keyMap(key)).consistentRead(true)))
        .item();
  }

  /**
   * Returns the key of the row that a claim names, which may no longer hold the value; null if it
   * is free.
   */
  @Nullable List<AttributeValue> ownerOf(Claim claim) {
    Map<String, AttributeValue> item = item(claim.key());
    return item.isEmpty() ? null : ownerIn(item);
  }

  /** Returns the owners of those claims that are not free, by the claim's key. */
  Map<String, List<AttributeValue>> ownersOf(Collection<Claim> claims) {
    return new BatchReads(rows.client(), name())
            .get(claims.stream().map(Claim::key).distinct().map(ClaimTable::keyMap).toList(), true)
            .stream()
            .collect(Collectors.toMap(item -> requireNonNull(item.get(KEY)).s(), this::ownerIn));
  }

  /**
   * Returns the claims of the model's present unique values with their owners, a batch at a time.
   */
  Stream<Map<Claim, List<AttributeValue>>> batches() {
    ReadRequest scan =
        ReadRequest.of(
            rows.client(), ScanRequest.builder().tableName(name()).consistentRead(true).build());
    return Stream.iterate(
            scan.sender().send(null, BatchReads.MAX_KEYS),
            Objects::nonNull,
            reply ->
                reply.lastKey() == null
                    ? null
                    : scan.sender().send(reply.lastKey(), BatchReads.MAX_KEYS))
        .map(reply -> claimsIn(reply.items()));
  }

  private Map<Claim, List<AttributeValue>> claimsIn(List<Map<String, AttributeValue>> items) {
    Map<Claim, List<AttributeValue>> claims = new LinkedHashMap<>();
    for (Map<String, AttributeValue> item : items) {
      String key = requireNonNull(item.get(KEY)).s();
      rows.schema().indexes().unique().stream()
          .filter(
              index ->
                  key.substring(0, Math.max(0, key.lastIndexOf('#')))
                      .equals(Claim.labelOf(rows.schema(), index)))
          .forEach(index -> claims.put(new Claim(index, key), ownerIn(item)));
    }
    return claims;
  }

  /** Gives a claim to {@code owner}, on condition that it is free or belongs to {@code from}. */
  TransactWriteItem take(Claim claim, List<AttributeValue> owner, List<AttributeValue> from) {
    Map<String, AttributeValue> item = new HashMap<>(keyMap(claim.key()));
    for (int i = 0; i < owner.size(); i++) {
      item.put(OWNER.get(i), owner.get(i));
    }
    return new TransactionActions(name())
        .put(item, expressions -> freeOrOwnedBy(from, expressions));
  }

  TransactWriteItem release(Claim claim, List<AttributeValue> owner) {
    return new TransactionActions(name())
        .delete(keyMap(claim.key()), expressions -> freeOrOwnedBy(owner, expressions));
  }

  static Map<String, AttributeValue> keyMap(String key) {
    return Map.of(KEY, AttributeValues.string(key));
  }

  /** AND binds tighter than OR. */
  private static String freeOrOwnedBy(List<AttributeValue> owner, Expressions expressions) {
    StringJoiner owned = new StringJoiner(" AND ");
    for (int i = 0; i < owner.size(); i++) {
      owned.add(expressions.name(OWNER.get(i)) + "=" + expressions.value(owner.get(i)));
    }
    return TransactionActions.absent(KEY).apply(expressions) + " OR " + owned;
  }

  private List<AttributeValue> ownerIn(Map<String, AttributeValue> item) {
    List<String> names = OWNER.subList(0, rows.format().keyNames().size());
    if (!item.keySet().containsAll(names)) {
      throw new DataException(
          "An item of "
              + name()
              + " lacks "
              + names
              + ", so it is no claim of this model. Delete that table and call initTable()");
    }
    return names.stream().map(name -> requireNonNull(item.get(name))).toList();
  }
}
