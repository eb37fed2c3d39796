package io.stardao.http.internal;

import io.stardao.exception.DataValidationException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Partials;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Serves a mapper that unwraps root values. Jackson expects the name of the raw class, such as
 * {@code Update}, and cannot be told otherwise, whereas a client sends its model's.
 */
public final class RootNames {
  private static final Pattern FIRST_NAME = Pattern.compile("\\uFEFF?\\s*+\\{\\s*+\"([^\"]*+)\"");

  private RootNames() {}

  /**
   * Returns {@code json} under the root name that the mapper expects for {@code wrapper}.
   *
   * @throws DataValidationException if it has neither that name, nor the model's or the partial's
   */
  public static String rename(
      String json, Class<?> wrapper, Class<?> partial, Function<Class<?>, String> rootName) {
    List<String> accepted =
        Stream.of(Partials.modelOf(partial, List.of()), partial, wrapper).map(rootName).toList();
    Matcher first = FIRST_NAME.matcher(json);
    if (!first.lookingAt() || !accepted.contains(first.group(1))) {
      throw MessageKey.BODY_NOT_WRAPPED.with(accepted.get(0)).refusal("");
    }
    return json.substring(0, first.start(1))
        + rootName.apply(wrapper)
        + json.substring(first.end(1));
  }
}
