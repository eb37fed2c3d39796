package io.stardao.mongodb;

import static io.stardao.mongodb.BsonBytes.ARRAY;
import static io.stardao.mongodb.BsonBytes.BINARY;
import static io.stardao.mongodb.BsonBytes.BOOLEAN;
import static io.stardao.mongodb.BsonBytes.DATE_TIME;
import static io.stardao.mongodb.BsonBytes.DB_POINTER;
import static io.stardao.mongodb.BsonBytes.DECIMAL128;
import static io.stardao.mongodb.BsonBytes.DOCUMENT;
import static io.stardao.mongodb.BsonBytes.DOUBLE;
import static io.stardao.mongodb.BsonBytes.EMPTY_DOCUMENT_BYTES;
import static io.stardao.mongodb.BsonBytes.INT32;
import static io.stardao.mongodb.BsonBytes.INT64;
import static io.stardao.mongodb.BsonBytes.JAVASCRIPT;
import static io.stardao.mongodb.BsonBytes.JAVASCRIPT_WITH_SCOPE;
import static io.stardao.mongodb.BsonBytes.MAX_KEY;
import static io.stardao.mongodb.BsonBytes.MIN_KEY;
import static io.stardao.mongodb.BsonBytes.NULL;
import static io.stardao.mongodb.BsonBytes.OBJECT_ID;
import static io.stardao.mongodb.BsonBytes.OBJECT_ID_BYTES;
import static io.stardao.mongodb.BsonBytes.REGULAR_EXPRESSION;
import static io.stardao.mongodb.BsonBytes.STRING;
import static io.stardao.mongodb.BsonBytes.SYMBOL;
import static io.stardao.mongodb.BsonBytes.TIMESTAMP;
import static io.stardao.mongodb.BsonBytes.UNDEFINED;
import static io.stardao.mongodb.BsonBytes.getInt;
import static io.stardao.mongodb.BsonBytes.putInt;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.mapping.internal.tree.Tree;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.bson.BsonBinarySubType;
import org.bson.BsonValue;
import org.bson.RawBsonDocument;

/**
 * Walks the values in a BSON document's bytes. On arriving at a value it checks that the value lies
 * within the document that holds it, so whoever reads the value need check nothing. Damaged bytes
 * give a {@link CodecException}.
 */
class BsonCursor {
  /** The most that a server takes in any document, its own wrapping included. */
  private static final int MAX_DEPTH = 200;

  final byte[] bytes;

  /** The type of the current value. */
  byte tag;

  /** Where the current value starts. */
  int at;

  /** Where the current value ends, or the first member of a document that was just entered. */
  int next;

  /** Where the zero that ends the innermost document is. */
  private int end;

  private int[] outerEnds = new int[4];
  private int depth;

  /** Stands on the document at {@code from}. */
  BsonCursor(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.end = to;
    arrive(DOCUMENT, from);
  }

  /** Steps into the current document or array. */
  final void enter() {
    if (depth == outerEnds.length) {
      if (depth == MAX_DEPTH) {
        throw CodecException.tooDeep("MongoDB's", MAX_DEPTH);
      }
      outerEnds = Arrays.copyOf(outerEnds, MAX_DEPTH);
    }
    outerEnds[depth++] = end;
    end = next - 1;
    next = at + Integer.BYTES;
  }

  /** Moves to the next value, or steps out of the document and returns false. */
  final boolean advance() {
    if (next == end) {
      next++;
      end = outerEnds[--depth];
      return false;
    }
    arrive(bytes[next], afterZero(next + 1));
    return true;
  }

  /** Moves to the next value if it has this name, which is given with its closing zero. */
  final boolean advanceTo(byte[] name) {
    int from = next + 1;
    if (name.length > end - from) {
      return false;
    }
    for (int i = 0; i < name.length; i++) {
      if (bytes[from + i] != name[i]) {
        return false;
      }
    }
    arrive(bytes[next], from + name.length);
    return true;
  }

  /** Lets the driver read the current value, once the lengths in it are known to be true. */
  final BsonValue toDriverValue() {
    byte[] name = (Tree.Bson.FIELD + '\0').getBytes(UTF_8);
    int size = EMPTY_DOCUMENT_BYTES + 1 + name.length + next - at;
    byte[] holder = new byte[size];
    ByteBuffer.wrap(holder).position(Integer.BYTES).put(tag).put(name).put(bytes, at, next - at);
    putInt(holder, 0, size);
    new BsonCursor(holder, 0, size).checkInside();
    return requireNonNull(new RawBsonDocument(holder).get(Tree.Bson.FIELD));
  }

  private void checkInside() {
    if (tag == JAVASCRIPT_WITH_SCOPE) {
      int whole = next;
      arrive(STRING, at + Integer.BYTES);
      arrive(DOCUMENT, next);
      require(next == whole);
    }
    if (tag == DOCUMENT || tag == ARRAY) {
      enter();
      while (advance()) {
        checkInside();
      }
    }
  }

  private void arrive(byte type, int start) {
    tag = type;
    at = start;
    next =
        switch (type) {
          case STRING, SYMBOL, JAVASCRIPT -> afterString();
          case INT32 -> after(start, Integer.BYTES);
          case INT64, DOUBLE, DATE_TIME, TIMESTAMP -> after(start, Long.BYTES);
          case DOCUMENT, ARRAY, JAVASCRIPT_WITH_SCOPE -> afterDocument();
          default -> afterOther();
        };
  }

  private int afterOther() {
    return switch (tag) {
      case NULL, UNDEFINED, MIN_KEY, MAX_KEY -> at;
      case BOOLEAN -> {
        require(at < end && (bytes[at] & ~1) == 0);
        yield at + 1;
      }
      case DECIMAL128 -> after(at, 2 * Long.BYTES);
      case OBJECT_ID -> after(at, OBJECT_ID_BYTES);
      case BINARY -> afterBinary();
      case DB_POINTER -> after(afterString(), OBJECT_ID_BYTES);
      case REGULAR_EXPRESSION -> afterZero(afterZero(at));
      default -> throw damaged();
    };
  }

  private int afterString() {
    int after = after(at + Integer.BYTES, length(1));
    require(bytes[after - 1] == 0);
    return after;
  }

  private int afterDocument() {
    int after = after(at, length(EMPTY_DOCUMENT_BYTES));
    require(bytes[after - 1] == 0);
    return after;
  }

  private int afterBinary() {
    int length = length(0);
    int data = at + Integer.BYTES + 1;
    int after = after(data, length);
    // The old generic subtype repeats its length.
    require(
        bytes[data - 1] != BsonBinarySubType.OLD_BINARY.getValue()
            || (length >= Integer.BYTES && getInt(bytes, data) == length - Integer.BYTES));
    return after;
  }

  private int length(int least) {
    require(Integer.BYTES <= end - at);
    int length = getInt(bytes, at);
    require(length >= least);
    return length;
  }

  private int after(int start, int size) {
    require(size <= end - start);
    return start + size;
  }

  private int afterZero(int start) {
    for (int i = start; i < end; i++) {
      if (bytes[i] == 0) {
        return i + 1;
      }
    }
    throw damaged();
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw damaged();
    }
  }

  static CodecException damaged() {
    return new CodecException("is not valid BSON: its bytes are cut short or damaged");
  }
}
