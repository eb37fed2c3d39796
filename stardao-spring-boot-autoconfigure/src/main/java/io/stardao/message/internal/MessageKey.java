package io.stardao.message.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The messages that an application can translate, with their English texts. The key of {@code
 * NOT_FOUND} is {@code stardao.not-found}. So a constant's name is a promise, while its text may be
 * reworded. A constant whose text has no placeholders is a message by itself.
 */
public enum MessageKey implements Message {
  REQUIRED("is required"),
  SERVER_MUST_SET("is required, and the server must set it"),
  NOT_UPDATABLE("is not updatable"),
  NOT_CREATABLE("is not creatable"),
  DOES_NOT_EXIST("does not exist"),
  ALREADY_TAKEN("is already taken"),
  UNMET_CONDITION("does not meet the condition"),
  NOT_WHOLE("must be sent whole"),
  DUPLICATE_KEY("is a duplicate key"),
  UNKNOWN_TYPE("does not name a known type"),
  NOT_VALID_KEY("is not a valid key"),
  NOT_VALID("is not valid"),
  NOT_VALID_BECAUSE("is not valid: {0}"),
  NOT_ALLOWED_VALUE("is not one of the allowed values"),
  OUT_OF_RANGE("is out of range"),
  EMPTY("must not be empty"),
  NEGATIVE("must not be negative"),
  NOT_BETWEEN("must be from {0} to {1}"),
  NOT_WELL_FORMED("holds half of a surrogate pair, which UTF-8 cannot store"),
  TOO_DEEP("is nested deeper than the limit of {0} levels (max-depth)"),
  OTHER_TENANT("is not the current tenant"),
  TENANT_CHANGED_BY_MODEL("would be changed by the model's own code, so it cannot be a tenant"),
  DAMAGED_CURSOR("is damaged, or belongs to another query"),
  NOT_OBJECT("must be an object"),
  NOT_ARRAY("must be an array"),
  NOT_STRING("must be a string"),
  NOT_CHARACTER("must be one character"),
  NOT_BOOLEAN("must be true or false"),
  NOT_NUMBER("must be a number"),
  NOT_FLOATING_POINT("must be a number within floating-point range"),
  NOT_WHOLE_NUMBER("must be a whole number"),
  NOT_WHOLE_NUMBER_BETWEEN("must be a whole number from {0} to {1}"),
  NOT_DATE("must be a date"),
  NOT_TIME("must be a time of day"),
  NOT_DATE_TIME("must be a date and time with an offset"),
  NOT_LOCAL_DATE_TIME("must be a date and time without an offset"),
  NOT_DURATION("must be a duration"),
  NOT_UUID("must be a UUID"),
  NOT_OBJECT_ID("must be an ObjectId of 24 hexadecimal digits"),
  NOT_BASE64("must be Base64 text"),
  BODY_REQUIRED("The body is required"),
  BODY_UNREADABLE("The body could not be read"),
  BODY_NOT_JSON("The body is not valid JSON"),
  BODY_NOT_JSON_AT("The body is not valid JSON at line {0}, column {1}"),
  BODY_NOT_VALID_BECAUSE("The body is not valid: {0}"),
  BODY_NOT_VALID("The body is not valid"),
  BODY_NOT_IN_CHARSET("The body is not valid {0}"),
  BODY_NOT_OBJECT("The body must be a JSON object"),
  BODY_NOT_ARRAY("The body must be a JSON array"),
  BODY_NOT_WRAPPED("The body must be wrapped in an object whose only member is {0}"),
  BODY_WRONG_FORM("The body does not have the expected form"),
  BODY_NUMBER_OUT_OF_RANGE("The body holds a number that is out of range"),
  BODY_TOKEN_TOO_LONG(
      "The body passes a limit of the JSON parser: a number, name or string is too long"),
  BODY_TOO_MANY_CHANGES("The body makes more than the limit of {0} changes (max-changes)"),
  BODY_TOO_MANY_VALUES(
      "The body holds more than {0} values, the limit that max-changes of {1} sets"),
  BODY_TOO_LARGE("The body is larger than the limit of {0} bytes (max-body-size)"),
  ROW_NOT_VALID("The row is not valid"),
  ROW_NOT_VALID_BECAUSE("The row is not valid: {0}"),
  NOT_FOUND("{0} was not found"),
  DUPLICATE("Another {0} has the same {1}"),
  AMBIGUOUS_ELEMENT("More than one {0} has this {1}, so the update cannot tell which is meant"),
  ROW_UNMET_CONDITION("The {0} does not meet a condition on {1}"),
  CONTENDED("The {0} is changing too often for this write to get through. Try again"),
  STALE("The {0} is not at the expected version"),
  NO_VERSION("{0} has no version, so the expected version cannot be checked"),
  IF_MATCH_STALE("The row is not at the version that If-Match names"),
  IF_NONE_MATCH("The row matches If-None-Match"),
  IF_MATCH_WEAK(
      "If-Match holds a weak tag, which never matches. A proxy that compresses may have weakened the ETag: send it without W/"),
  IF_MATCH_MALFORMED("If-Match is malformed: each tag must be in double quotes, as the ETag was"),
  IF_MATCH_NOT_VERSION(
      "If-Match holds a tag that is not a version: send the ETag as it was received"),
  IF_MATCH_TOO_LONG("If-Match lists more than {0} tags"),
  IF_MATCH_NOT_SINGLE("If-Match cannot be checked, because the body is not a single update"),
  IF_MATCH_UNSUPPORTED("If-Match cannot be checked by this server"),
  BATCH_FAILED("{0} of {1} rows were not stored"),
  UNAVAILABLE("The data store is unavailable. Nothing was written"),
  OUTCOME_UNKNOWN(
      "The data store did not answer. The outcome is unknown: the write may have happened"),
  FAILED("The data could not be read or written"),
  WRITTEN_BUT_UNREADABLE("The write was made, but the row could not be read");

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d)}");

  private final String template;

  MessageKey(String template) {
    this.template = template;
  }

  /** Returns the key to look up in the application's texts. */
  public String code() {
    return "stardao." + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the message with {@code arguments} in its placeholders. */
  public Message with(Object... arguments) {
    return new Filled(this, Arrays.stream(arguments).map(String::valueOf).toList());
  }

  @Override
  public String text() {
    return template;
  }

  String fill(List<String> arguments) {
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            place -> Matcher.quoteReplacement(arguments.get(Integer.parseInt(place.group(1)))));
  }
}
