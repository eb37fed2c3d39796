package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.store.Match;
import io.stardao.dao.internal.store.Participant;
import io.stardao.dao.internal.store.RowWrite;
import io.stardao.exception.DataException;
import io.stardao.exception.DataValidationException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;

/** A table as a part of a transaction, whose commit is one request. */
record DynamoParticipant(RowTable table)
    implements Participant<Map<String, AttributeValue>, AttributeValue> {
  private static final long MAX_BYTES = 4 * 1024 * 1024;

  @Override
  public Schema schema() {
    return table.schema();
  }

  @Override
  public ItemFormat format() {
    return table.format();
  }

  @Override
  public Object client() {
    return table.client();
  }

  @Override
  public Object name() {
    return table.name();
  }

  @Override
  public @Nullable Map<String, AttributeValue> holderOf(Match<AttributeValue> match) {
    return new ClaimLookup(table, match).first();
  }

  @Override
  public void check(Map<String, AttributeValue> row) {
    format().limits().check(row);
  }

  @Override
  public void requireRoomFor(long rows) {
    ClaimTransaction.requireRoomFor(rows);
  }

  @Override
  public boolean commit(List<RowWrite<Map<String, AttributeValue>, AttributeValue>> writes) {
    List<RowWrite<Map<String, AttributeValue>, AttributeValue>> net =
        RowWrite.net(writes).stream()
            // The service refuses to look for a key that no item can have.
            .filter(write -> tableOf(write).canExist(write.key()))
            .toList();
    if (net.isEmpty()) {
      return true;
    }
    requireSmallEnough(net);
    List<ClaimTransaction.RowAction> actions =
        net.stream().map(DynamoParticipant::actionOf).toList();
    boolean oneItem = net.size() == 1 && actions.get(0).before().equals(actions.get(0).after());
    return oneItem ? sendAlone(net.get(0)) : new ClaimTransaction(new Attempts(), actions).commit();
  }

  private static boolean sendAlone(RowWrite<Map<String, AttributeValue>, AttributeValue> write) {
    RowTable table = tableOf(write);
    PlainWrites plain = new PlainWrites(table);
    Map<String, AttributeValue> after = write.after();
    if (Objects.equals(write.before(), after)) {
      return Objects.equals(after, table.latest(write.key()));
    }
    if (after == null) {
      return plain.deleteIf(write.key(), RowCondition.of(write.guards())).isApplied();
    }
    if (write.before() == null) {
      plain.insert(after);
      return true;
    }
    return plain.update(write.key(), write.asUpdate(), Store.Returning.NOTHING).isApplied();
  }

  private static ClaimTransaction.RowAction actionOf(
      RowWrite<Map<String, AttributeValue>, AttributeValue> write) {
    RowTable table = tableOf(write);
    TransactionActions actions = new TransactionActions(table.name());
    Map<String, AttributeValue> key = table.format().keyMap(write.key());
    Map<String, AttributeValue> after = write.after();
    Function<Expressions, String> asRead = asRead(write);
    TransactWriteItem action;
    if (Objects.equals(write.before(), after)) {
      action = actions.check(key, asRead);
    } else if (after == null) {
      action = actions.delete(key, asRead);
    } else if (write.before() == null) {
      action = actions.put(after, asRead);
    } else {
      action = actions.update(key, write.asUpdate(), asRead);
    }
    return new ClaimTransaction.RowAction(
        table, write.key(), action, claimsOf(table, write.before()), claimsOf(table, after));
  }

  private static Function<Expressions, String> asRead(
      RowWrite<Map<String, AttributeValue>, AttributeValue> write) {
    RowTable table = tableOf(write);
    if (write.before() == null) {
      return TransactionActions.absent(table.idName());
    }
    return expressions -> {
      try {
        return RowCondition.of(write.guards()).on(table).apply(expressions);
      } catch (DataValidationException tooLong) {
        throw new DataException(
            table.schema().modelClass().getSimpleName()
                + " has too many properties for one DynamoDB condition to show that a row is unchanged. Nothing was written. Give it a @Version",
            tooLong);
      }
    };
  }

  private static void requireSmallEnough(
      List<RowWrite<Map<String, AttributeValue>, AttributeValue>> writes) {
    long bytes =
        writes.stream()
            .mapToLong(write -> Math.max(sizeOf(write.before()), sizeOf(write.after())))
            .sum();
    if (bytes > MAX_BYTES) {
      throw new DataException(
          "The rows of the transaction hold "
              + bytes
              + " bytes, past DynamoDB's limit of 4 MB. Nothing was written. Split it into smaller ones");
    }
  }

  private static long sizeOf(@Nullable Map<String, AttributeValue> row) {
    return row == null ? 0 : ItemLimits.sizeOf(row, 0);
  }

  private static Set<Claim> claimsOf(RowTable table, @Nullable Map<String, AttributeValue> row) {
    return row == null ? Set.of() : Claim.heldBy(table.schema(), row);
  }

  private static RowTable tableOf(RowWrite<Map<String, AttributeValue>, AttributeValue> write) {
    return ((DynamoParticipant) write.table()).table;
  }
}
