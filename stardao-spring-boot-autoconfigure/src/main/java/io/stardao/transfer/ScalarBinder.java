package io.stardao.transfer;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.model.internal.Scalar;
import io.stardao.model.internal.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's text or number into the stored value of its type, however another tool encoded it.
 */
record ScalarBinder(RowLayout layout, RowDialect dialect, Progress progress) {
  Object bind(Object given, ValueType type) {
    Scalar wanted = layout.kindOf(type) == ValueType.Kind.SCALAR ? type.scalar() : null;
    Object usual = given instanceof String text ? respelled(text, type, wanted) : given;
    Object value =
        usual instanceof JsonRows.Fraction fraction
            ? Fractions.read(fraction.text(), wanted, dialect)
            : usual;
    if (value instanceof Number number && TimeNumbers.countsMillis(wanted, dialect)) {
      checkUnit(number, type, wanted);
    }
    return value;
  }

  /** A storage module may have chosen the very spelling that would otherwise be corrected. */
  private Object respelled(String text, ValueType type, @Nullable Scalar wanted) {
    Object usual = ForeignSpellings.usual(text, wanted);
    return usual.equals(text) || readAsItIs(text, type) != null ? text : usual;
  }

  private void checkUnit(Number number, ValueType type, @Nullable Scalar wanted) {
    boolean ambiguous = TimeNumbers.isAmbiguous(number, wanted);
    if (!(ambiguous || TimeNumbers.looksLikeSeconds(number, wanted))
        || isStoredAsNumber(number, type)) {
      return;
    }
    if (ambiguous) {
      throw new CodecException(
          "is ambiguous, since "
              + number
              + " could be seconds or milliseconds: write it in ISO 8601, such as 2021-03-04T05:06:07Z or PT90S");
    }
    progress.warnOnce(
        "has times that look like epoch seconds. They were read as milliseconds, which is 1970: write them in ISO 8601, and import with replaceExisting");
  }

  /** Where the stored form is a number, it has settled the unit. */
  private boolean isStoredAsNumber(Number number, ValueType type) {
    Object time = readAsItIs(number, type);
    return time != null && layout.storedForm(time, type) instanceof Number;
  }

  private @Nullable Object readAsItIs(Object value, ValueType type) {
    try {
      return layout.codecFor(type).read(dialect.reader(value));
    } catch (RuntimeException notAsItIs) {
      return null;
    }
  }
}
