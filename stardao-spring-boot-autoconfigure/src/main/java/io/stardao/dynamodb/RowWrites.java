package io.stardao.dynamodb;

import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The ways to write rows. They behave as the methods of {@link Store} do. */
interface RowWrites {
  void insert(Map<String, AttributeValue> item);

  Map<Integer, DataException> insertAll(
      List<Map<String, AttributeValue>> items, boolean randomKeys);

  void replace(Map<String, AttributeValue> item, RowCondition condition);

  Outcome<Map<String, AttributeValue>> update(
      List<AttributeValue> key, Write<AttributeValue> write, Store.Returning returning);

  void delete(List<AttributeValue> key);

  Outcome<Map<String, AttributeValue>> deleteIf(List<AttributeValue> key, RowCondition condition);

  @Nullable Map<String, AttributeValue> deleteReturning(
      List<AttributeValue> key, RowCondition condition);
}
