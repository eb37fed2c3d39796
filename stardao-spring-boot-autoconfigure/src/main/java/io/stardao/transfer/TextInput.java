package io.stardao.transfer;

import io.stardao.update.internal.json.JsonEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * A file's text, with every line ending in LF and no byte-order marks. It decodes by itself because
 * an {@code InputStreamReader} cannot tell on which line a bad byte stands.
 */
final class TextInput extends Reader {
  private static final int BUFFER = 8192;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private final InputStream in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean drained;
  private boolean oneLine;
  private boolean afterCarriageReturn;
  private long line = 1;

  TextInput(InputStream in) throws IOException {
    this.in = in;
    byte[] start = in.readNBytes(4);
    this.decoder = JsonEncoding.of(start, null).charset().newDecoder();
    bytes.put(start).flip();
  }

  /** Returns the line of the next character. */
  long line() {
    return line;
  }

  /** Says whether reading ends at the end of the line, as if the file did. */
  void stopAtLineEnd(boolean stop) {
    oneLine = stop;
  }

  /** Passes white space and returns the next character without taking it, or -1 at the end. */
  int skipBlanks() throws IOException {
    int next = peek();
    for (; next == '\n' || next == ' ' || next == '\t' || next == BYTE_ORDER_MARK; next = peek()) {
      take();
    }
    return next;
  }

  void skipRestOfLine() throws IOException {
    for (int next = peek(); next != -1 && next != '\n'; next = peek()) {
      take();
    }
  }

  /** Returns true if the next character is the last on its line. */
  boolean isLastOnLine() throws IOException {
    // A full buffer shows the end of any line that holds one character and some spaces.
    chars.compact();
    CoderResult result;
    do {
      result = decodeMore();
    } while (result.isUnderflow() && !drained);
    chars.flip();
    return chars.toString().matches("(?s).[ \t]*[\r\n].*");
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = 0;
    // Decoding ahead of what was asked for would report a bad byte before the rows that precede it.
    while (count < length && (count == 0 || chars.remaining() > 1)) {
      int next = peek();
      if (next == -1 || (next == '\n' && oneLine)) {
        break;
      }
      target[offset + count++] = (char) next;
      take();
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private int peek() throws IOException {
    while (chars.hasRemaining() || fill()) {
      char next = chars.get(chars.position());
      if (next != '\n' || !afterCarriageReturn) {
        return next == '\r' ? '\n' : next;
      }
      chars.get();
      afterCarriageReturn = false;
    }
    return -1;
  }

  private void take() {
    char taken = chars.get();
    afterCarriageReturn = taken == '\r';
    if (afterCarriageReturn || taken == '\n') {
      line++;
    }
  }

  private boolean fill() throws IOException {
    chars.clear();
    CoderResult result;
    do {
      result = decodeMore();
    } while (chars.position() == 0 && result.isUnderflow() && !drained);
    chars.flip();
    if (result.isError() && !chars.hasRemaining()) {
      throw new IOException(
          "line "
              + line
              + " is not valid "
              + decoder.charset()
              + ": convert the file to UTF-8 from the encoding that it was saved in");
    }
    return chars.hasRemaining();
  }

  private CoderResult decodeMore() throws IOException {
    bytes.compact();
    int count = drained ? -1 : in.read(bytes.array(), bytes.position(), bytes.remaining());
    drained = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    return decoder.decode(bytes, chars, drained);
  }

  /** Does nothing: the stream is the caller's. */
  @Override
  public void close() {}
}
