package io.stardao.transfer;

import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import java.io.IOException;
import java.io.InputStream;
import java.time.format.DateTimeParseException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One import: from a file's rows to the model's values, and on to the batches. */
final class Import implements JsonRows.Handler {
  private final RowLayout layout;
  private final Map<RowDialect, RowBinder> binders = new EnumMap<>(RowDialect.class);
  private final RowBatcher batches;
  private final Progress progress;
  private long number;
  private boolean scanGoesOn;

  Import(RowLayout layout, Transfer.Options options, RowBatcher batches, Progress progress) {
    this.layout = layout;
    this.batches = batches;
    this.progress = progress;
    for (RowDialect dialect : RowDialect.values()) {
      binders.put(dialect, new RowBinder(layout, dialect, options.ignoreUnknown(), progress));
    }
  }

  void run(InputStream in) throws IOException {
    try (InputStream content = Gzip.unpacking(in)) {
      JsonRows.read(OtherFormats.refuse(content), this);
    } catch (IOException e) {
      // As with a bad row, what came before it is stored.
      batches.flush();
      throw e;
    }
    batches.flush();
    if (scanGoesOn) {
      progress.warnOnce("ends with a page of a scan that has more pages: import those too");
    }
  }

  @Override
  public void row(long line, @Nullable Object value) {
    if (!(value instanceof Map<?, ?> fields)) {
      unreadable(line, "a row must be a JSON object");
    } else if (hasKey(fields, key -> true) || fields.containsKey(RowLayout.MONGO_ID)) {
      add(line, fields, dialectOf(fields));
    } else {
      withoutKey(line, fields);
    }
  }

  private RowDialect dialectOf(Map<?, ?> fields) {
    if (hasKey(fields, DynamoJson::isTyped)) {
      return RowDialect.DYNAMODB;
    }
    return fields.containsKey(RowLayout.MONGO_ID) ? RowDialect.MONGODB : RowDialect.PLAIN;
  }

  /** It is no row of the model's, so it may be one of the things that DynamoDB puts around rows. */
  private void withoutKey(long line, Map<?, ?> fields) {
    Map<?, ?> item = DynamoJson.wrappedItem(fields);
    String problem = DynamoJson.whyNoItem(fields);
    if (item != null) {
      item(line, item);
    } else if (problem != null) {
      unreadable(line, problem);
    } else if (List.of().equals(fields.get(DynamoJson.ITEMS)) && DynamoJson.couldBeAnswer(fields)) {
      endOfItems(line, fields);
    } else {
      add(line, fields, RowDialect.PLAIN);
    }
  }

  @Override
  public boolean startsItems(@Nullable Object first) {
    return first instanceof Map<?, ?> item
        && (hasKey(item, DynamoJson::isTyped)
            || (layout.propertyCalled(layout.shape(), DynamoJson.ITEMS) == null
                && !item.isEmpty()
                && item.values().stream().allMatch(DynamoJson::isTyped)));
  }

  @Override
  public void item(long line, @Nullable Object value) {
    if (value instanceof Map<?, ?> item && !hasKey(item, key -> !DynamoJson.isTyped(key))) {
      add(line, item, RowDialect.DYNAMODB);
    } else {
      // The SDKs' document clients write the same wrapper around plain values.
      row(line, value);
    }
  }

  @Override
  public void endOfItems(long line, Map<?, ?> others) {
    scanGoesOn = DynamoJson.hasNextPage(others);
    if (!DynamoJson.couldBeAnswer(others)) {
      unreadable(line, "it has DynamoDB's Items, but also fields that no answer to a scan has");
    }
  }

  private boolean hasKey(Map<?, ?> fields, Predicate<@Nullable Object> value) {
    Property key = layout.keys().get(0);
    return fields.entrySet().stream()
        .anyMatch(
            field ->
                key.equals(layout.propertyCalled(layout.shape(), (String) field.getKey()))
                    && value.test(field.getValue()));
  }

  private void add(long line, Map<?, ?> fields, RowDialect dialect) {
    number++;
    Object tree;
    @Nullable Object[] values;
    try {
      tree =
          requireNonNull(binders.get(dialect))
              .bindRow(dialect == RowDialect.DYNAMODB ? DynamoJson.plain(fields) : fields);
      values = layout.model().readValues(dialect.reader(tree));
      requireKey(values);
    } catch (CodecException failure) {
      batches.refuse(new BadRow(line, number, null, describe(failure)));
      return;
    }
    batches.add(new RowBatcher.Row(line, number, values), tree);
  }

  @Override
  public void unreadable(long line, String problem) {
    batches.refuse(new BadRow(line, ++number, null, problem));
  }

  private static String describe(CodecException failure) {
    String hint = "";
    if (failure.getCause() instanceof DateTimeParseException time) {
      hint =
          ": write '"
              + time.getParsedString()
              + "' in ISO 8601, such as 2021-03-04, 2021-03-04T05:06:07Z or PT90S";
    } else if (failure.getCause() instanceof NumberFormatException) {
      hint = ": write a plain number, such as 1234.5";
    }
    return failure.toError("", JsonNames.DECLARED) + hint;
  }

  private void requireKey(@Nullable Object[] values) {
    for (Property key : layout.keys()) {
      if (values[key.index()] == null) {
        throw new CodecException("is required, so that a second run can tell that the row is there")
            .in(layout.shape(), key);
      }
    }
  }
}
