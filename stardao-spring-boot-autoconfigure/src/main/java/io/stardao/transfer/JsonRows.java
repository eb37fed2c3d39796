package io.stardao.transfer;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Splits a file into rows of maps, lists and scalars, holding one row at a time. */
final class JsonRows {
  /** Longer than any text that fits a MongoDB document, even in Base64. */
  private static final int MAX_TEXT = 32 << 20;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          // Python writes NaN and Infinity without quotes.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(TokenStreamFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(MAX_TEXT)
                  .maxNameLength(MAX_TEXT)
                  .build())
          .build();

  private final TextInput text;
  private final Handler handler;

  interface Handler {
    void row(long line, @Nullable Object value);

    void unreadable(long line, String problem);
  }

  /** A number with a point or an exponent, kept as text until its type is known. */
  record Fraction(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private JsonRows(TextInput text, Handler handler) {
    this.text = text;
    this.handler = handler;
  }

  /** Throws where the rest of the file cannot be trusted. */
  static void read(InputStream in, Handler handler) throws IOException {
    TextInput text = new TextInput(in);
    int first = text.skipBlanks();
    try {
      if (first == '[' || (first == '{' && text.isLastOnLine())) {
        new JsonRows(text, handler).readDocument();
      } else {
        new JsonRows(text, handler).readLines();
      }
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }

  /** Each line has a parser of its own, so a broken one does not take the next with it. */
  private void readLines() throws IOException {
    text.stopAtLineEnd(true);
    while (text.skipBlanks() != -1) {
      long line = text.line();
      try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text)) {
        parser.nextToken();
        while (parser.hasCurrentToken()) {
          Object row = value(parser);
          // Before the row is handed on, since rubbish after it makes it a bad line.
          parser.nextToken();
          handler.row(line, row);
        }
      } catch (StreamReadException | StreamConstraintsException e) {
        handler.unreadable(line, describe(e));
        text.skipRestOfLine();
      }
    }
  }

  /** Reads arrays of rows, or indented rows one after another. */
  private void readDocument() throws IOException {
    long linesBefore = text.line() - 1;
    JsonParser parser = JSON.createParser(ObjectReadContext.empty(), text);
    try (parser) {
      boolean inArray = false;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == (inArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
          inArray = !inArray;
        } else {
          handler.row(linesBefore + parser.currentTokenLocation().getLineNr(), value(parser));
        }
      }
    } catch (StreamReadException | StreamConstraintsException e) {
      throw new IOException(
          "line " + (linesBefore + parser.currentLocation().getLineNr()) + ": " + describe(e), e);
    }
  }

  private static String describe(JacksonException e) {
    // Jackson goes on to advise on its own settings, which are not the reader's to change.
    String cause =
        e instanceof UnexpectedEndOfInputException
            ? "it ends in the middle of a value"
            : e.getOriginalMessage()
                .replaceFirst(
                    "(?s)[:,]? \\(?(enable|consider|from|for \\w+ starting|start marker|not recognized as one) .*",
                    "")
                .replaceAll("\\p{Cc}", "?");
    return "not valid JSON"
        + (e.getLocation() == null || e.getLocation().getColumnNr() < 1
            ? ""
            : " at column " + e.getLocation().getColumnNr())
        + ": "
        + cause;
  }

  private static @Nullable Object value(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
          String name = parser.currentName();
          parser.nextToken();
          members.put(name, value(parser));
        }
        yield members;
      }
      case START_ARRAY -> {
        List<@Nullable Object> elements = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          elements.add(value(parser));
        }
        yield elements;
      }
      case VALUE_STRING -> parser.getString();
      case VALUE_NUMBER_INT -> parser.getNumberValue();
      case VALUE_NUMBER_FLOAT -> new Fraction(parser.getString());
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      default -> null;
    };
  }
}
