package io.stardao.dao.internal;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Makes retries follow one another at once, for tests that stage their failures. Tests of real
 * races need the pauses, which spread the writers out.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(NoPauses.Extension.class)
public @interface NoPauses {
  /** Replaces the back-off's pause during each test. */
  final class Extension implements BeforeEachCallback, AfterEachCallback {
    @Override
    public void beforeEach(ExtensionContext context) {
      Backoff.pauseWith(millis -> {});
    }

    @Override
    public void afterEach(ExtensionContext context) {
      restorePauses();
    }

    /** Brings the real pauses back, for a test that is about them. */
    public static void restorePauses() {
      Backoff.pauseWith(Backoff::sleep);
    }
  }
}
