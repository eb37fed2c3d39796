package io.stardao.dynamodb;

import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Guard;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataException;
import io.stardao.model.internal.Property;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A version that another mapper stored as NULL loads as 0, but the service cannot add to it. */
final class NullVersions {
  private NullVersions() {}

  /**
   * Runs {@code update}. If it trips over such a version, removes that, which changes no load, and
   * runs it again.
   */
  static <T extends @Nullable Object> T mending(
      RowTable table, List<AttributeValue> key, Supplier<T> update) {
    try {
      return update.get();
    } catch (DataException refused) {
      Property version = table.schema().shape().roles().version();
      if (version == null || !DynamoErrors.isWrongOperand(refused)) {
        throw refused;
      }
      List<String> path = List.of(table.schema().model().nameOf(version));
      // It runs again even if this finds nothing to remove, since a concurrent writer may have been
      // first.
      new PlainWrites(table)
          .update(
              key,
              new Write<>(
                  List.of(),
                  List.of(path),
                  List.of(Guard.equalTo(path, AttributeValues.NULL)),
                  null,
                  List.of()),
              Store.Returning.NOTHING);
      return update.get();
    }
  }
}
