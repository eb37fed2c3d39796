package io.stardao.dynamodb;

import static java.util.Objects.requireNonNullElse;

import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItem;
import software.amazon.awssdk.services.dynamodb.model.TransactWriteItemsResponse;
import software.amazon.awssdk.services.dynamodb.model.TransactionCanceledException;

/**
 * Commits actions on rows together with the claims that those rows take and release. A claim that
 * is in the way is looked into, and taken over if its owner does not hold the value.
 */
final class ClaimTransaction {
  private static final int MAX_ACTIONS = 100;

  /** The action on one row, and that row's claims before and after it. */
  record RowAction(
      RowTable table,
      List<AttributeValue> key,
      TransactWriteItem action,
      Set<Claim> before,
      Set<Claim> after) {

    private boolean isAt(RowTable other, List<AttributeValue> otherKey) {
      return table.name().equals(other.name()) && Claim.textOf(key).equals(Claim.textOf(otherKey));
    }
  }

  /** A row that a claim names, as it was read: null if it is gone. */
  private record Owner(
      RowTable table, List<AttributeValue> key, @Nullable Map<String, AttributeValue> row) {}

  /**
   * A claim that {@code row} takes.
   *
   * @param from the row that it may belong to until then
   * @param stale that row as it was read, if it is not among the transaction's own
   */
  private record Taking(
      RowAction row, Claim claim, List<AttributeValue> from, @Nullable Owner stale) {}

  private record Releasing(RowAction row, Claim claim) {}

  private final Attempts attempts;
  private final List<RowAction> rows;
  private final List<Taking> taking = new ArrayList<>();
  private final List<Releasing> releasing = new ArrayList<>();
  private String token = "";

  ClaimTransaction(Attempts attempts, List<RowAction> rows) {
    this.attempts = attempts;
    this.rows = rows;
    for (RowAction row : rows) {
      onlyIn(row.before(), row.after()).forEach(claim -> releasing.add(new Releasing(row, claim)));
    }
    for (RowAction row : rows) {
      onlyIn(row.after(), row.before()).forEach(claim -> taking.add(take(row, claim)));
    }
  }

  /** Returns true if it was applied, and false if the condition of the action does not hold. */
  static boolean commit(Attempts attempts, RowAction row) {
    return new ClaimTransaction(attempts, List.of(row)).commit();
  }

  static void requireRoomFor(long actions) {
    if (actions > MAX_ACTIONS) {
      throw new DataException(
          "The transaction needs at least %d actions, past DynamoDB's limit of %d: one for each row, and one or two for each unique value that is taken or released. Nothing was written. Split it into smaller ones"
              .formatted(actions, MAX_ACTIONS));
    }
  }

  private static List<Claim> onlyIn(Set<Claim> these, Set<Claim> others) {
    return these.stream().filter(claim -> !others.contains(claim)).toList();
  }

  /**
   * The service takes one action on an item, so a claim that changes hands is not released first.
   */
  private Taking take(RowAction row, Claim claim) {
    List<Releasing> released =
        releasing.stream()
            .filter(
                each ->
                    each.claim().key().equals(claim.key())
                        && each.row().table().name().equals(row.table().name()))
            .toList();
    releasing.removeAll(released);
    return new Taking(
        row, claim, released.isEmpty() ? row.key() : released.get(0).row().key(), null);
  }

  /**
   * Returns false, with nothing written, if the condition of a row's action does not hold.
   *
   * @throws DataConflictException if another row holds one of the values
   */
  boolean commit() {
    while (true) {
      List<TransactWriteItem> actions = actions();
      requireRoomFor(actions.size());
      try {
        attempts.write(true, once -> send(actions, once));
        return true;
      } catch (TransactionCanceledException cancelled) {
        attempts.settle();
        if (cancelled.cancellationReasons().size() != actions.size()) {
          throw DynamoErrors.translate(cancelled);
        }
        List<Boolean> unmet =
            cancelled.cancellationReasons().stream()
                .map(reason -> DynamoFailure.of(reason) == DynamoFailure.UNMET)
                .toList();
        if (unmet.subList(0, rows.size()).contains(true)) {
          return false;
        }
        replan(unmet.listIterator(rows.size()), cancelled);
        attempts.beforeNextRound();
      }
    }
  }

  /**
   * While an attempt may have been applied its token is kept, so that the service applies no second
   * one.
   */
  private TransactWriteItemsResponse send(
      List<TransactWriteItem> actions, AwsRequestOverrideConfiguration once) {
    if (!attempts.isInDoubt()) {
      token = UUID.randomUUID().toString();
    }
    return rows.get(0)
        .table()
        .client()
        .transactWriteItems(
            request ->
                request
                    .transactItems(actions)
                    .clientRequestToken(token)
                    .overrideConfiguration(once));
  }

  private List<TransactWriteItem> actions() {
    List<TransactWriteItem> actions = new ArrayList<>();
    rows.forEach(row -> actions.add(row.action()));
    taking.forEach(
        each ->
            actions.add(claimsOf(each.row()).take(each.claim(), each.row().key(), each.from())));
    releasing.forEach(
        each -> actions.add(claimsOf(each.row()).release(each.claim(), each.row().key())));
    // The service takes one action on an item, however many claims that row has left behind.
    taking.stream()
        .map(Taking::stale)
        .filter(Objects::nonNull)
        .distinct()
        .forEach(former -> actions.add(hasSameClaims(former.table(), former.key(), former.row())));
    return actions;
  }

  /**
   * Returns the check that a row holds the unique values that it was read with, or is still gone.
   */
  static TransactWriteItem hasSameClaims(
      RowTable table, List<AttributeValue> key, @Nullable Map<String, AttributeValue> row) {
    return new TransactionActions(table.name())
        .check(
            table.format().keyMap(key),
            row == null
                ? TransactionActions.absent(table.idName())
                : RowCondition.NONE.pinning(row, Claim.attributesOf(table.schema())).on(table));
  }

  /** {@code unmet} says of each action after those of the rows whether its condition failed. */
  private void replan(Iterator<Boolean> unmet, TransactionCanceledException cancelled) {
    Map<List<String>, Owner> read = new HashMap<>();
    taking.replaceAll(
        each -> unmet.next() || each.stale() != null ? fromOwner(each, read, cancelled) : each);
    // A row from before @Unique can share its value with the claim's owner, who keeps it.
    for (Releasing each : List.copyOf(releasing)) {
      if (unmet.next()) {
        releasing.remove(each);
      }
    }
  }

  /** Plans to take a claim from whoever has it now, unless that row holds the value. */
  private Taking fromOwner(
      Taking old, Map<List<String>, Owner> read, TransactionCanceledException cancelled) {
    RowTable table = old.row().table();
    Claim claim = old.claim();
    List<AttributeValue> named =
        requireNonNullElse(claimsOf(old.row()).ownerOf(claim), old.row().key());
    RowAction ours = rows.stream().filter(row -> row.isAt(table, named)).findFirst().orElse(null);
    if (ours != null) {
      // Its own action says what it holds, and the transaction has let no two rows share a value.
      return new Taking(old.row(), claim, named, null);
    }
    Owner owner =
        read.computeIfAbsent(
            List.of(table.name(), Claim.textOf(named)),
            absent -> new Owner(table, named, table.latest(named)));
    if (owner.row() != null && Claim.heldBy(table.schema(), owner.row()).contains(claim)) {
      throw table.schema().taken(claim.index(), cancelled);
    }
    return new Taking(old.row(), claim, named, owner);
  }

  private static ClaimTable claimsOf(RowAction row) {
    return new ClaimTable(row.table());
  }
}
