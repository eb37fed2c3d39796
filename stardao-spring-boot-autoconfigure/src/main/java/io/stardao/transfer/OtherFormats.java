package io.stardao.transfer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.stardao.update.internal.json.JsonEncoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells a file that is not JSON by its start, so that the error names the format and not a token.
 */
final class OtherFormats {
  private static final int WINDOW = 4096;
  private static final String CONVERT = "convert it to JSON Lines, with one object for each row";
  private static final String UNPACK = "unpack it first";
  private static final String MONGOEXPORT =
      "restore it with mongorestore and export it with mongoexport";

  /** Matched against the bytes, one character for each. The first that matches counts. */
  private static final List<Format> BINARY =
      List.of(
          new Format(
              "PK\\x03\\x04.*(\\[Content_Types]\\.xml|xl/|opendocument\\.spreadsheet)",
              "a workbook",
              CONVERT),
          new Format("\\xD0\\xCF\\x11\\xE0", "an Excel workbook or another Office file", CONVERT),
          new Format("PK\\x03\\x04", "a zip archive", UNPACK),
          new Format(".{257}ustar(\\x00|  \\x00)", "a tar archive", UNPACK),
          new Format("7z\\xBC\\xAF", "a 7z archive", UNPACK),
          new Format("\\x1F\\x8B", "packed with gzip twice", UNPACK),
          new Format("BZh\\d1AY", "packed with bzip2", UNPACK),
          new Format("\\xFD7zXZ", "packed with xz", UNPACK),
          new Format("\\x28\\xB5\\x2F\\xFD", "packed with zstd", UNPACK),
          new Format("PAR1", "Parquet", CONVERT),
          new Format("Obj\\x01", "Avro", CONVERT),
          new Format("SQLite format 3\\x00", "an SQLite database", CONVERT),
          new Format("\\x6D\\xE2\\x99\\x81", "a mongodump archive of BSON", MONGOEXPORT),
          // A length, a type and a name.
          new Format(
              "...\\x00[\\x01-\\x13][!-~]{2,}\\x00", "a BSON dump", "convert it with bsondump"),
          new Format(
              "\\xE0\\x01\\x00\\xEA|\\$ion_1_0",
              "Amazon Ion",
              "export the table as DynamoDB JSON"));

  private static final Format SHELL =
      new Format(
          "[\\s\\[]*\\{\\s*\"?_id\"?\\s*:\\s*(ObjectId|UUID|Long|NumberLong)\\(",
          "what MongoDB's shell prints",
          "export it with mongoexport");

  private static final List<Format> TEXT =
      List.of(
          new Format("\\s*<", "XML or HTML", CONVERT),
          new Format("(.*\\n)?(?i:INSERT INTO|CREATE TABLE) ", "an SQL dump", CONVERT),
          new Format("\\s*(---\\s|- \\w+: )", "YAML", CONVERT),
          new Format(".*\\S\\t", "CSV with tabs (TSV)", CONVERT),
          new Format(".*[,;|]", "CSV", CONVERT));

  private static final Pattern ROW = Pattern.compile("(?m)^[ \\t\\uFEFF]*[\\[{]");

  private record Format(Pattern start, String name, String remedy) {
    Format(String start, String name, String remedy) {
      this(Pattern.compile(start, Pattern.DOTALL), name, remedy);
    }

    void refuse(String text) throws IOException {
      if (start.matcher(text).lookingAt()) {
        throw new IOException("the file is " + name + ", not JSON: " + remedy);
      }
    }
  }

  private OtherFormats() {}

  /** Returns all of {@code in}, unless it is in a known format that cannot be imported. */
  static InputStream refuse(InputStream in) throws IOException {
    byte[] start = in.readNBytes(WINDOW);
    for (Format format : BINARY) {
      format.refuse(new String(start, ISO_8859_1));
    }
    JsonEncoding encoding = JsonEncoding.of(start, null);
    String text =
        new String(
            start, encoding.markLength(), start.length - encoding.markLength(), encoding.charset());
    SHELL.refuse(text);
    // Rows after a title or a line of a log are JSON with a bad row.
    if (!ROW.matcher(text).find()) {
      for (Format format : TEXT) {
        format.refuse(text);
      }
    }
    return new SequenceInputStream(new ByteArrayInputStream(start), in);
  }
}
