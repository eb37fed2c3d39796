package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.read.Reads;
import io.stardao.dao.internal.store.Format;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.analysis.RuleSet;
import io.stardao.update.internal.Change;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Messages;
import io.stardao.validation.internal.Checker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns the values of a create into a row: the steps of an update, on no stored row. */
final class CreatePlanner<R, V> {
  /** A row that is ready to be sent, and the model that it will load as. */
  record NewRow<R, V>(List<V> key, R row, Object model) {}

  private final Schema schema;
  private final Format<R, V> format;
  private final Reads<R, V> reads;

  CreatePlanner(Schema schema, Format<R, V> format, Reads<R, V> reads) {
    this.schema = schema;
    this.format = format;
    this.reads = reads;
  }

  /**
   * @param values by property index, with the key and the stamps
   * @param sent the client's body behind the values, or null if code made them
   * @param leftOut see {@link Shape#createNew}
   */
  NewRow<R, V> plan(
      @Nullable Object[] values, @Nullable ChangeSet sent, Predicate<Property> leftOut) {
    if (isBuiltAsGiven(values, sent, leftOut)) {
      try {
        return encode(values);
      } catch (DataValidationException refused) {
        // The full steps refuse it too, in the words that they have for any model.
      }
    }
    Checker checker = schema.checker();
    RowPosition<V> row = RowPosition.ofRow(schema, format, null, checker.namesFor(sent));
    Map<Property, @Nullable V> sets = new HashMap<>();
    for (Property property : schema.shape().properties()) {
      Object value = values[property.index()];
      if (value != null && row.stores(property)) {
        sets.put(property, row.property(property).encodeChecked(new Change.Value(value)));
      }
    }
    ObjectChange<V> change = new ObjectChange<>(schema, row, sets, leftOut);
    change.requireBuilt();
    if (sent != null) {
      Messages.refuse(checker.checkRow(sent, change.after(), change::changes, null));
    }
    @Nullable Object[] built = values.clone();
    ValuesToStore.of(schema, change, sent == null ? List.of() : sent.root().members())
        .forEach((property, value) -> built[property.index()] = value);
    return encode(built);
  }

  /** Returns true if the model's code only keeps these values, so that one build will do. */
  private boolean isBuiltAsGiven(
      @Nullable Object[] values, @Nullable ChangeSet sent, Predicate<Property> leftOut) {
    Shape shape = schema.shape();
    RuleSet rules =
        sent == null ? RuleSet.of(shape) : ReadRule.rulesOfRow(shape, true, schema.checker());
    for (Property property : shape.properties()) {
      if (values[property.index()] == null
          && (schema.requires(property) || rules.mayDefault(property) || leftOut.test(property))) {
        return false;
      }
    }
    return rules.isEmpty();
  }

  private NewRow<R, V> encode(@Nullable Object[] values) {
    try {
      List<V> key = reads.keyIn(values);
      R row = format.row(schema.model(), values);
      // Reading it back gives exactly what a load will, and proves that a load can.
      return new NewRow<>(key, row, format.read(row, schema.model()));
    } catch (CodecException failure) {
      throw failure.toRefusal("", schema.names());
    }
  }
}
