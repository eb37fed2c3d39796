package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.exception.MongoServerError;
import de.bwaldvogel.mongo.wire.BsonConstants;
import de.bwaldvogel.mongo.wire.bson.BsonEncoder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** What MongoDB asks of every row that it stores, however the row came about. */
final class RowLimits {
  static final int MAX_BYTES = BsonConstants.MAX_BSON_OBJECT_SIZE;

  /** MongoDB's manual promises 100 levels, and the server refuses a row only past this. */
  private static final int MAX_DEPTH = 180;

  private RowLimits() {}

  static void check(Document row) {
    if (depthOf(row) > MAX_DEPTH) {
      throw new MongoServerError(
          15, "Overflow", "Document exceeds maximum nesting depth of " + MAX_DEPTH);
    }
    if (bytesOf(row) > MAX_BYTES) {
      throw new MongoServerError(
          10334, "BSONObjectTooLarge", "Resulting document is larger than " + MAX_BYTES);
    }
  }

  static int bytesOf(Document row) {
    ByteBuf buffer = Unpooled.buffer();
    try {
      BsonEncoder.encodeDocument(row, buffer);
      return buffer.writerIndex();
    } finally {
      buffer.release();
    }
  }

  private static int depthOf(@Nullable Object value) {
    if (!((value instanceof Document fields ? fields.values() : value)
        instanceof Collection<?> parts)) {
      return 0;
    }
    return 1 + parts.stream().mapToInt(RowLimits::depthOf).max().orElse(0);
  }
}
