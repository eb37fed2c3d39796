package io.stardao.spring.web.internal.body;

import io.stardao.exception.DataValidationException;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** What the guards need to know of the mapper that reads a body, on either version of Jackson. */
public interface BodyMapper {
  boolean HAS_JACKSON_2 =
      ClassUtils.isPresent(
          "com.fasterxml.jackson.databind.ObjectMapper", BodyMapper.class.getClassLoader());

  /**
   * Why a mapper could not read a body.
   *
   * @param path where in the body it failed
   * @param mismatched the text is JSON, but not of the type that was asked for
   * @param malformed the refusal of the text as JSON
   */
  record Failure(String path, boolean mismatched, DataValidationException malformed) {
    /** Returns what either Jackson means by {@code thrown}, or null if it is neither's. */
    static @Nullable Failure of(Throwable thrown) {
      Failure failure = Jackson3BodyMapper.failureOf(thrown);
      return failure == null && HAS_JACKSON_2 ? Jackson2BodyMapper.failureOf(thrown) : failure;
    }

    /** Returns the path after one more of Jackson's references. */
    static String step(String path, @Nullable Object from, @Nullable String name, int index) {
      return name == null || from instanceof Map
          ? FieldPath.element(path, name == null ? index : name)
          : FieldPath.property(path, name);
    }
  }

  JsonNames names();

  boolean refusesTrailingText();

  boolean unwrapsRoot();

  String rootNameOf(Class<?> type);

  /** Counts the values below the root, and refuses text that is not one JSON value. */
  long countValues(InputStream json);
}
