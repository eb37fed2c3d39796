package io.stardao.transfer;

import io.stardao.mapping.internal.Misfit;
import io.stardao.mapping.internal.TreeReader;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import java.io.IOException;
import java.io.InputStream;
import java.time.format.DateTimeParseException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One import: from a file's rows to the model's values, and on to the batches. */
final class Import implements JsonRows.Handler {
  private final RowLayout layout;
  private final RowBinder plain;
  private final RowBinder extended;
  private final Batches batches;
  private long number;

  Import(RowLayout layout, Transfer.Options options, Batches batches) {
    this.layout = layout;
    this.plain = new RowBinder(layout, false, options.ignoreUnknown());
    this.extended = new RowBinder(layout, true, options.ignoreUnknown());
    this.batches = batches;
  }

  void run(InputStream in) throws IOException {
    try {
      JsonRows.read(in, this);
    } catch (IOException e) {
      // As with a bad row, what came before it is stored.
      batches.flush();
      throw e;
    }
    batches.flush();
  }

  @Override
  public void row(long line, @Nullable Object value) {
    if (!(value instanceof Map<?, ?> fields)) {
      unreadable(line, "a row must be a JSON object");
      return;
    }
    number++;
    boolean fromMongo = fields.containsKey(RowLayout.MONGO_ID);
    Object tree;
    @Nullable Object[] values;
    try {
      tree = (fromMongo ? extended : plain).bindRow(fields);
      values = layout.model().readValues(new TreeReader(tree, !fromMongo));
      requireKey(values);
    } catch (Misfit misfit) {
      batches.refuse(new BadRow(line, number, null, describe(misfit)));
      return;
    }
    batches.add(new Batches.Row(line, number, values), tree);
  }

  @Override
  public void unreadable(long line, String problem) {
    batches.refuse(new BadRow(line, ++number, null, problem));
  }

  private static String describe(Misfit misfit) {
    String hint = "";
    if (misfit.getCause() instanceof DateTimeParseException time) {
      hint =
          ": write '"
              + time.getParsedString()
              + "' in ISO 8601, such as 2021-03-04, 2021-03-04T05:06:07Z or PT90S";
    } else if (misfit.getCause() instanceof NumberFormatException) {
      hint = ": write a plain number, such as 1234.5";
    }
    return misfit.toError("", JsonNames.DECLARED) + hint;
  }

  private void requireKey(@Nullable Object[] values) {
    for (Property key : layout.keys()) {
      if (values[key.index()] == null) {
        throw new Misfit("is required, so that a second run can tell that the row is there")
            .in(layout.shape(), key);
      }
    }
  }
}
