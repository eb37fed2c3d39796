package io.stardao.dao;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonView;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of rows. In JSON it is {@code {"data":[...],"next":...}}, without {@code next} on the
 * last page. Immutable.
 *
 * @param <M> the row
 * @param <N> what asks for the next page: a cursor, an offset or a value
 */
@JsonPropertyOrder({"data", "next"})
public final class Results<M, N> {
  private final List<M> data;
  private final @Nullable N next;

  private Results(List<M> data, @Nullable N next) {
    this.data = data;
    this.next = next;
  }

  /** Returns a last page. */
  public static <M, N> Results<M, N> of(List<? extends M> data) {
    return of(data, null);
  }

  /** Returns a page, which is the last if {@code next} is null. */
  @JsonCreator
  public static <M, N> Results<M, N> of(
      @JsonProperty("data") List<? extends M> data, @JsonProperty("next") @Nullable N next) {
    return new Results<>(List.copyOf(data), next);
  }

  /**
   * Returns the rows. A page that is not the last may be short, or empty, after a filtered DynamoDB
   * read.
   */
  @JsonProperty("data")
  @JsonInclude(JsonInclude.Include.ALWAYS)
  @JsonView(Object.class)
  public List<M> getData() {
    return data;
  }

  /** Returns what asks for the next page, or null if this is the last. */
  @JsonProperty("next")
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @JsonView(Object.class)
  public @Nullable N getNext() {
    return next;
  }

  /** Returns the same page with each row converted. */
  public <T> Results<T, N> map(Function<? super M, ? extends T> converter) {
    return of(data.stream().<T>map(converter).toList(), next);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Results<?, ?> that
        && data.equals(that.data)
        && Objects.equals(next, that.next);
  }

  @Override
  public int hashCode() {
    return Objects.hash(data, next);
  }

  @Override
  public String toString() {
    return "Results[data=" + data + ", next=" + next + "]";
  }
}
