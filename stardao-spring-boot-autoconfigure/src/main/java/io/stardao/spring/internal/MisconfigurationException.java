package io.stardao.spring.internal;

import org.jspecify.annotations.Nullable;

/** The application cannot start as it is configured. */
public final class MisconfigurationException extends IllegalStateException {
  private final String problem;
  private final String remedy;

  public MisconfigurationException(String problem, String remedy, @Nullable Throwable cause) {
    super(problem + " " + remedy, cause);
    this.problem = problem;
    this.remedy = remedy;
  }

  public String problem() {
    return problem;
  }

  public String remedy() {
    return remedy;
  }
}
