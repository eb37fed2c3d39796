package io.stardao.dynamodb;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.store.Outcome;
import io.stardao.dao.internal.store.Owner;
import io.stardao.dao.internal.store.Write;
import io.stardao.exception.DataConflictException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.AwsRequestOverrideConfiguration;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ReturnValue;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** A hand-written update, with the table, the key, the stamps and the next version added. */
record NativeUpdate(RowTable table, @Nullable Owner<AttributeValue> owner, UpdateItemRequest own) {
  private static final Pattern TOKEN = Pattern.compile("[#:]?\\w+|\\S");
  private static final Pattern CLAUSE = Pattern.compile("(?i)SET|REMOVE|ADD|DELETE");

  /** Returns the new row, or an empty optional if there is no row. */
  Optional<Map<String, AttributeValue>> apply(
      List<AttributeValue> key, Write<AttributeValue> stamps) {
    if (own.updateExpression() == null) {
      throw new IllegalArgumentException("updateNative needs an updateExpression");
    }
    Expressions expressions =
        new Expressions(own.expressionAttributeNames(), own.expressionAttributeValues());
    String exists = RowCondition.ownedBy(owner).on(table).apply(expressions);
    String update = expressions.update(stamps, own.updateExpression());
    refuseFixed(update, expressions.names());
    UpdateItemRequest.Builder request =
        own.toBuilder()
            .tableName(table.name())
            .key(table.format().keyMap(key))
            .updateExpression(update)
            .conditionExpression(
                own.conditionExpression() == null
                    ? exists
                    : exists + " AND " + grouped(own.conditionExpression()))
            .expressionAttributeNames(expressions.names())
            .expressionAttributeValues(expressions.values())
            .returnValuesOnConditionCheckFailure(
                PlainWrites.explanation(own.conditionExpression() != null))
            .returnValues(ReturnValue.ALL_NEW);
    Outcome<Map<String, AttributeValue>> outcome =
        new PlainWrites(table)
            .conditionally(
                key,
                RowCondition.NONE,
                new Attempts(),
                once ->
                    table
                        .client()
                        .updateItem(request.overrideConfiguration(withOwn(once)).build())
                        .attributes());
    boolean unmet =
        switch (outcome.kind()) {
          case APPLIED -> false;
          case REFUSED -> isVisible(outcome.row());
          case UNEXPLAINED ->
              own.conditionExpression() != null
                  && isVisible(
                      table.find(
                          key, Set.of(owner == null ? table.idName() : owner.field()), true));
        };
    if (unmet) {
      throw new DataConflictException(
          "The "
              + table.schema().modelClass().getSimpleName()
              + " does not meet the condition of the update");
    }
    return Optional.ofNullable(outcome.isApplied() ? outcome.row() : null);
  }

  private boolean isVisible(@Nullable Map<String, AttributeValue> row) {
    return row != null && (owner == null || owner.owns(row));
  }

  private AwsRequestOverrideConfiguration withOwn(AwsRequestOverrideConfiguration once) {
    AwsRequestOverrideConfiguration.Builder both =
        own.overrideConfiguration()
            .map(AwsRequestOverrideConfiguration::toBuilder)
            .orElseGet(AwsRequestOverrideConfiguration::builder);
    once.plugins().forEach(both::addPlugin);
    return both.build();
  }

  private void refuseFixed(String update, Map<String, String> names) {
    Schema schema = table.schema();
    for (String target : targetsOf(update)) {
      Property property = schema.model().storedAs(names.getOrDefault(target, target));
      if (property != null && property.equals(schema.tenancy().property())) {
        throw MessageKey.NOT_UPDATABLE.refusal(schema.names().of(schema.shape(), property));
      }
      if (property != null && schema.indexes().isUniqueOrScope(property)) {
        throw new IllegalArgumentException(
            "updateNative cannot change '"
                + property
                + "', because @Unique depends on it and its claim would not follow. Use update");
      }
    }
  }

  /**
   * Returns the first name of each path that is written: what follows a clause's keyword or an
   * action's comma.
   */
  private static List<String> targetsOf(String update) {
    List<String> targets = new ArrayList<>();
    int depth = 0;
    String before = "";
    for (Matcher tokens = TOKEN.matcher(update); tokens.find(); before = tokens.group()) {
      if (depth == 0 && (before.equals(",") || CLAUSE.matcher(before).matches())) {
        targets.add(tokens.group());
      }
      depth += tokens.group().equals("(") ? 1 : tokens.group().equals(")") ? -1 : 0;
    }
    return targets;
  }

  /** The service refuses a redundant pair of parentheses, so one that is there already must do. */
  private static String grouped(String condition) {
    String text = condition.trim();
    int depth = 0;
    for (int i = 0; i < text.length() - 1; i++) {
      depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
      if (depth == 0) {
        return "(" + text + ")";
      }
    }
    return text;
  }
}
