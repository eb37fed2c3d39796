package io.stardao.dynamodb;

import io.stardao.dao.internal.Backoff;
import io.stardao.dao.internal.Chunks;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.KeysAndAttributes;
import software.amazon.awssdk.services.dynamodb.model.PutRequest;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/** Batch reads and writes: cut to the service's sizes, and asking again for what it hands back. */
record DynamoBatches(DynamoDbClient client, String table, ItemFormat format) {
  private static final int MAX_GET = 100;
  private static final int MAX_PUT = 25;

  /** Returns the items that exist, in any order. */
  List<Map<String, AttributeValue>> get(List<List<AttributeValue>> keys, boolean consistent) {
    List<Map<String, AttributeValue>> items = new ArrayList<>();
    for (List<List<AttributeValue>> chunk : Chunks.of(keys, MAX_GET)) {
      List<Map<String, AttributeValue>> left = chunk.stream().map(format::keyMap).toList();
      int stalls = 0;
      while (!left.isEmpty()) {
        KeysAndAttributes asked =
            KeysAndAttributes.builder().keys(left).consistentRead(consistent).build();
        BatchGetItemResponse response =
            DynamoErrors.read(
                () -> client.batchGetItem(request -> request.requestItems(Map.of(table, asked))));
        // The reply is keyed by the table's name even where the request gave its ARN.
        response.responses().values().forEach(items::addAll);
        left =
            response.unprocessedKeys().values().stream()
                .flatMap(unprocessed -> unprocessed.keys().stream())
                .toList();
        stalls = left.size() < asked.keys().size() ? 1 : stalls + 1;
        if (!left.isEmpty() && !Backoff.THROTTLING.pauseAfter(stalls)) {
          throw new DataUnavailableException(false, null);
        }
      }
    }
    return items;
  }

  /** Writes items with no condition, and returns why any was not written, by position. */
  Map<Integer, DataException> put(List<Map<String, AttributeValue>> items) {
    List<List<Map<String, AttributeValue>>> chunks = Chunks.of(items, MAX_PUT);
    Set<List<AttributeValue>> written = ConcurrentHashMap.newKeySet();
    Map<Integer, DataException> failures = new HashMap<>();
    Parallel.failuresOf(chunks, chunk -> put(chunk, written))
        .forEach(
            (chunk, failure) -> {
              for (int position = chunk * MAX_PUT;
                  position < chunk * MAX_PUT + chunks.get(chunk).size();
                  position++) {
                if (!written.contains(format.keyOf(items.get(position)))) {
                  failures.put(position, failure);
                }
              }
            });
    return failures;
  }

  private void put(List<Map<String, AttributeValue>> chunk, Set<List<AttributeValue>> written) {
    List<WriteRequest> left =
        chunk.stream()
            .map(
                item ->
                    WriteRequest.builder()
                        .putRequest(PutRequest.builder().item(item).build())
                        .build())
            .toList();
    int stalls = 0;
    while (!left.isEmpty()) {
      List<WriteRequest> sent = left;
      left =
          DynamoErrors.write(
                  () -> client.batchWriteItem(request -> request.requestItems(Map.of(table, sent))))
              .unprocessedItems()
              .values()
              .stream()
              .flatMap(List::stream)
              .toList();
      Set<List<AttributeValue>> handedBack =
          left.stream().map(this::keyOf).collect(Collectors.toSet());
      sent.stream().map(this::keyOf).filter(key -> !handedBack.contains(key)).forEach(written::add);
      stalls = left.size() < sent.size() ? 1 : stalls + 1;
      if (!left.isEmpty() && !Backoff.THROTTLING.pauseAfter(stalls)) {
        throw new DataUnavailableException(false, null);
      }
    }
  }

  private List<AttributeValue> keyOf(WriteRequest request) {
    return format.keyOf(request.putRequest().item());
  }
}
