package io.stardao.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.dao.Results;
import io.stardao.exception.DataException;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Small helpers that many tests share. */
public final class Checks {
  private Checks() {}

  /** Returns the errors of a call that must be refused, each as "field message". */
  public static List<String> errorsOf(ThrowingCallable call) {
    return assertThatExceptionOfType(DataValidationException.class)
        .isThrownBy(call)
        .actual()
        .getErrors()
        .stream()
        .map(ValidationError::toString)
        .toList();
  }

  /** Starts all threads at once, and returns what each returned or threw, in their order. */
  public static List<Object> concurrently(int threads, IntFunction<Object> task) {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    CyclicBarrier start = new CyclicBarrier(threads);
    try {
      List<Callable<Object>> calls =
          IntStream.range(0, threads)
              .<Callable<Object>>mapToObj(
                  i ->
                      () -> {
                        start.await();
                        try {
                          return task.apply(i);
                        } catch (DataException e) {
                          return e;
                        }
                      })
              .toList();
      List<Object> results = new ArrayList<>();
      for (Future<Object> result : pool.invokeAll(calls)) {
        results.add(result.get());
      }
      return results;
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Follows the cursors from the first page to the last. */
  public static <M> List<List<M>> pagesOf(Function<String, Results<M, String>> page) {
    List<List<M>> pages = new ArrayList<>();
    String cursor = null;
    do {
      Results<M, String> results = page.apply(cursor);
      pages.add(results.getData());
      cursor = results.getNext();
      assertThat(pages).as("pages before the paging ends").hasSizeLessThan(1000);
    } while (cursor != null);
    return pages;
  }

  public static <M> List<M> rowsOf(Function<String, Results<M, String>> page) {
    return pagesOf(page).stream().flatMap(List::stream).toList();
  }

  /** Returns the lines of a class-path resource. */
  public static List<String> linesOf(String resource) {
    try (InputStream in = Checks.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
