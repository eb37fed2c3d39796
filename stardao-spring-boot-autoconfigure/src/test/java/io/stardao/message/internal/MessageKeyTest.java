package io.stardao.message.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.exception.BodyTooLargeException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.ValidationError;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class MessageKeyTest {
  @Test
  void noKeyIsEverTakenAway() {
    String promised =
        """
        server-must-set if-none-match unknown-type written-but-unreadable
        required not-updatable not-creatable does-not-exist already-taken unmet-condition
        not-whole duplicate-key not-valid-key not-valid not-valid-because not-allowed-value
        out-of-range empty negative not-between not-well-formed too-deep damaged-cursor
        not-object not-array not-string not-character not-boolean not-number not-floating-point
        not-whole-number not-whole-number-between not-date not-time not-date-time
        not-local-date-time not-duration not-uuid not-object-id not-base64 body-required
        body-unreadable body-not-json body-not-json-at body-not-valid-because body-not-valid
        body-not-in-charset body-not-object body-not-array body-not-wrapped body-wrong-form
        body-number-out-of-range body-token-too-long body-too-many-changes body-too-many-values
        body-too-large row-not-valid row-not-valid-because not-found duplicate
        row-unmet-condition contended stale no-version if-match-stale if-match-weak
        if-match-malformed if-match-not-version if-match-too-long if-match-not-single
        if-match-unsupported batch-failed unavailable outcome-unknown failed other-tenant
        tenant-changed-by-model
        """;

    assertThat(Arrays.stream(MessageKey.values()).map(MessageKey::code))
        .containsAll(Arrays.stream(promised.split("\\s+")).map(key -> "stardao." + key).toList());
  }

  @Test
  void anArgumentStaysTextWhateverItHolds() {
    assertThat(MessageKey.DUPLICATE.with("{1} $0", "\\").text())
        .isEqualTo("Another {1} $0 has the same \\");
  }

  @Test
  void anErrorKeepsItsMessageAndAnEqualOneOfTheApplicationsHasNoKey() {
    ValidationError ours = MessageKey.EMPTY.at("name");
    ValidationError theirs = new ValidationError("name", "must not be empty");

    assertThat(ours).isEqualTo(theirs);
    assertThat(Message.of(ours)).isEqualTo(MessageKey.EMPTY);
    assertThat(Message.of(theirs)).isEqualTo(new Message.Literal("must not be empty"));
  }

  @Test
  void anExceptionKeepsItsMessage() {
    Message message = MessageKey.NOT_FOUND.with("Org 7");
    DataNotFoundException exception = message.as(DataNotFoundException::new);

    assertThat(exception).hasMessage("Org 7 was not found");
    assertThat(Message.of(exception)).isEqualTo(message);
  }

  @Test
  void exceptionsThatWordThemselvesSayWhatTheirKeysDo() {
    assertThat(new BodyTooLargeException(9)).hasMessage(MessageKey.BODY_TOO_LARGE.with(9).text());
    assertThat(new DataUnavailableException(false, null)).hasMessage(MessageKey.UNAVAILABLE.text());
    assertThat(new DataUnavailableException(true, null))
        .hasMessage(MessageKey.OUTCOME_UNKNOWN.text());
  }
}
