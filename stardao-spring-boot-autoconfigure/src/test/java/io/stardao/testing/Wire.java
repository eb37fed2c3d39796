package io.stardao.testing;

import io.stardao.jackson.JsonHelper;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import org.bson.RawBsonDocument;

/** How one protocol frames its messages, so that a proxy can look at and answer them. */
public enum Wire {
  MONGODB {
    private static final int HEADER = 16;
    private static final int OP_MSG = 2013;
    private static final int BODY_OFFSET = HEADER + 5;

    @Override
    byte[] read(InputStream in) throws IOException {
      byte[] length = readFully(in, Integer.BYTES);
      int total = littleEndian(length).getInt();
      return ByteBuffer.allocate(total)
          .put(length)
          .put(readFully(in, total - Integer.BYTES))
          .array();
    }

    @Override
    FaultProxy.Request describe(byte[] message) {
      if (littleEndian(message).getInt(12) != OP_MSG) {
        return new FaultProxy.Request("hello", "{}");
      }
      RawBsonDocument command =
          new RawBsonDocument(message, BODY_OFFSET, littleEndian(message).getInt(BODY_OFFSET));
      return new FaultProxy.Request(command.getFirstKey(), command.toJson());
    }

    @Override
    byte[] reply(byte[] request, String json) {
      ByteBuffer body = RawBsonDocument.parse(json).getByteBuffer().asNIO();
      byte[] reply = new byte[BODY_OFFSET + body.remaining()];
      littleEndian(reply)
          .putInt(reply.length)
          .putInt(0)
          .putInt(littleEndian(request).getInt(4))
          .putInt(OP_MSG)
          .putInt(0)
          .put((byte) 0)
          .put(body);
      return reply;
    }
  },

  DYNAMODB {
    @Override
    byte[] read(InputStream in) throws IOException {
      StringBuilder head = new StringBuilder();
      while (head.length() < 4 || head.lastIndexOf("\r\n\r\n") != head.length() - 4) {
        head.append((char) readFully(in, 1)[0]);
      }
      byte[] body = readFully(in, Integer.parseInt(header(head.toString(), "content-length")));
      return ByteBuffer.allocate(head.length() + body.length)
          .put(head.toString().getBytes(StandardCharsets.UTF_8))
          .put(body)
          .array();
    }

    @Override
    FaultProxy.Request describe(byte[] message) {
      String text = new String(message, StandardCharsets.UTF_8);
      String target = header(text, "x-amz-target");
      return new FaultProxy.Request(
          target.substring(target.indexOf('.') + 1), text.substring(text.indexOf("\r\n\r\n") + 4));
    }

    @Override
    byte[] reply(byte[] request, String json) {
      int status = json.contains("InternalServerError") ? 500 : json.contains("__type") ? 400 : 200;
      return ("HTTP/1.1 "
              + status
              + " Scripted\r\nContent-Type: application/x-amz-json-1.0\r\nContent-Length: "
              + json.getBytes(StandardCharsets.UTF_8).length
              + "\r\n\r\n"
              + json)
          .getBytes(StandardCharsets.UTF_8);
    }
  };

  abstract byte[] read(InputStream in) throws IOException;

  abstract FaultProxy.Request describe(byte[] message);

  abstract byte[] reply(byte[] request, String json);

  /** Returns the body of one of DynamoDB's errors. */
  public static String dynamoError(String type, String message) {
    return JsonHelper.json(
        Map.of("__type", "com.amazonaws.dynamodb.v20120810#" + type, "message", message));
  }

  /** Returns the reply of a MongoDB command that failed. */
  public static String mongoError(int code, String message) {
    return JsonHelper.json(Map.of("ok", 0, "code", code, "errmsg", message));
  }

  private static byte[] readFully(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return bytes;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String header(String message, String name) {
    return Pattern.compile("(?im)^" + name + ": *(\\S+)")
        .matcher(message)
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }
}
