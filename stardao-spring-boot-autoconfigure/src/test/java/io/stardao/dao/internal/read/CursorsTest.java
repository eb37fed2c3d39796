package io.stardao.dao.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.stardao.dao.DaoContext;
import io.stardao.exception.DataValidationException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;

class CursorsTest {
  private static final DaoContext SECRET = withSecret("an example secret of 32 letters.");
  private static final List<String> POSITION = List.of("ann@example.com", "", "ünï");

  private static DaoContext withSecret(String secret) {
    return DaoContext.builder().cursorSecret(secret).build().toBuilder().build();
  }

  private static List<String> read(DaoContext context, String scope, String cursor) {
    return Cursors.decode(
        context, scope, cursor, parts -> List.of(parts.next(), parts.next(), parts.next()));
  }

  private static void assertRefused(DaoContext context, String scope, String cursor) {
    assertThatExceptionOfType(DataValidationException.class)
        .isThrownBy(() -> read(context, scope, cursor))
        .withMessageContaining("cursor is damaged");
  }

  private static String shownBy(String cursor) {
    return new String(Base64.getUrlDecoder().decode(cursor), StandardCharsets.ISO_8859_1);
  }

  @Test
  void onlyASecretHidesThePosition() {
    String cursor = Cursors.encode(SECRET, "users", POSITION);
    assertThat(read(withSecret("an example secret of 32 letters."), "users", cursor))
        .isEqualTo(POSITION);
    assertThat(shownBy(cursor)).doesNotContain("example");
    assertThat(cursor)
        .matches("[\\w-]+")
        .isNotEqualTo(Cursors.encode(SECRET, "users", POSITION))
        .hasSameSizeAs(Cursors.encode(SECRET, "users", List.of("b")));
    assertThat(shownBy(Cursors.encode(DaoContext.defaults(), "users", POSITION)))
        .contains("ann@example.com");
  }

  @Test
  void aCursorOfAnotherSecretOrQueryOrOfNoSecretIsRefused() {
    String cursor = Cursors.encode(SECRET, "users", POSITION);
    assertRefused(withSecret("another secret, just as long as it"), "users", cursor);
    assertRefused(SECRET, "orders", cursor);
    assertRefused(DaoContext.defaults(), "users", cursor);
    assertRefused(SECRET, "users", Cursors.encode(DaoContext.defaults(), "users", POSITION));
  }

  @Test
  void everyChangedCharacterAndEveryCutIsRefused() {
    String cursor = Cursors.encode(SECRET, "users", POSITION);
    for (int i = 0; i < cursor.length(); i++) {
      assertRefused(SECRET, "users", cursor.substring(0, i));
      assertRefused(
          SECRET,
          "users",
          cursor.substring(0, i) + (cursor.charAt(i) == 'A' ? 'B' : 'A') + cursor.substring(i + 1));
    }
  }

  @Test
  void aBlankSecretIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> withSecret(" "))
        .withMessageContaining("blank");
  }
}
