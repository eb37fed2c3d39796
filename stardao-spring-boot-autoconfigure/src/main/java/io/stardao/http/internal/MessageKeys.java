package io.stardao.http.internal;

import io.stardao.exception.ValidationError;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The keys by which our own messages are translated. A message is known by its English text, since
 * that is all that a {@link ValidationError} or an exception holds.
 */
public final class MessageKeys {
  /** A message as a translator needs it. */
  public record Keyed(String key, List<String> arguments) {}

  /** The first that fits counts. A key is a promise; its text may be reworded. */
  static final String CATALOGUE =
      """
      required=is required
      not-updatable=is not updatable
      not-creatable=is not creatable
      does-not-exist=does not exist
      already-taken=is already taken
      unmet-condition=does not meet the condition
      not-whole=must be sent whole
      duplicate-key=is a duplicate key
      not-valid-key=is not a valid key
      not-valid=is not valid
      not-valid-because=is not valid: {0}
      not-allowed-value=is not one of the allowed values
      out-of-range=is out of range
      empty=must not be empty
      negative=must not be negative
      not-between=must be from {0} to {1}
      not-well-formed=holds half of a surrogate pair, which UTF-8 cannot store
      too-deep=is nested deeper than the limit of {0} levels (max-depth)
      damaged-cursor=is damaged, or belongs to another query
      not-object=must be an object
      not-array=must be an array
      not-string=must be a string
      not-character=must be one character
      not-boolean=must be true or false
      not-number=must be a number
      not-floating-point=must be a number within floating-point range
      not-whole-number=must be a whole number
      not-whole-number-between=must be a whole number from {0} to {1}
      not-date=must be a date
      not-time=must be a time of day
      not-date-time=must be a date and time with an offset
      not-local-date-time=must be a date and time without an offset
      not-duration=must be a duration
      not-uuid=must be a UUID
      not-object-id=must be an ObjectId of 24 hexadecimal digits
      not-base64=must be Base64 text
      body-required=The body is required
      body-unreadable=The body could not be read
      body-not-json=The body is not valid JSON
      body-not-json-at=The body is not valid JSON at line {0}, column {1}
      body-not-valid-because=The body is not valid: {0}
      body-not-valid=The body is not valid
      body-not-in-charset=The body is not valid {0}
      body-not-object=The body must be a JSON object
      body-not-array=The body must be a JSON array
      body-not-wrapped=The body must be wrapped in an object whose only member is {0}
      body-wrong-form=The body does not have the expected form
      body-number-out-of-range=The body holds a number that is out of range
      body-token-too-long=The body passes a limit of the JSON parser: a number, name or string is too long
      body-too-many-changes=The body makes more than the limit of {0} changes (max-changes)
      body-too-many-values=The body holds more than {0} values, the limit that max-changes of {1} sets
      body-too-large=The body is larger than the limit of {0} bytes (max-body-size)
      row-not-valid=The row is not valid
      row-not-valid-because=The row is not valid: {0}
      not-found={0} was not found
      duplicate=Another {0} has the same {1}
      row-unmet-condition=The {0} does not meet a condition on {1}
      contended=The {0} is changing too often for this write to get through. Try again
      stale=The {0} is not at the expected version
      no-version={0} has no version, so the expected version cannot be checked
      if-match-stale=The row is not at the version that If-Match names
      if-match-weak=If-Match holds a weak tag, which never matches. A proxy that compresses may have weakened the ETag: send it without W/
      if-match-malformed=If-Match is malformed: each tag must be in double quotes, as the ETag was
      if-match-not-version=If-Match holds a tag that is not a version: send the ETag as it was received
      if-match-too-long=If-Match lists more than {0} tags
      if-match-not-single=If-Match cannot be checked, because the body is not a single update
      if-match-unsupported=If-Match cannot be checked by this server
      batch-failed={0} of {1} rows were not stored
      unavailable=The data store is unavailable. Nothing was written
      outcome-unknown=The data store did not answer. The outcome is unknown: the write may have happened
      failed=The data could not be read or written
      """;

  private static final Map<String, Pattern> TEXTS = new LinkedHashMap<>();

  static {
    for (String line : CATALOGUE.lines().toList()) {
      String[] entry = line.split("=", 2);
      TEXTS.put(
          "stardao." + entry[0],
          Pattern.compile(
              Pattern.quote(entry[1]).replaceAll("\\{\\d}", "\\\\E(.+?)\\\\Q"), Pattern.DOTALL));
    }
  }

  private MessageKeys() {}

  /** Returns the key and the arguments of {@code message}, or null if it is not one of ours. */
  public static @Nullable Keyed find(String message) {
    for (Map.Entry<String, Pattern> text : TEXTS.entrySet()) {
      Matcher match = text.getValue().matcher(message);
      if (match.matches()) {
        return new Keyed(
            text.getKey(),
            IntStream.rangeClosed(1, match.groupCount()).mapToObj(match::group).toList());
      }
    }
    return null;
  }
}
