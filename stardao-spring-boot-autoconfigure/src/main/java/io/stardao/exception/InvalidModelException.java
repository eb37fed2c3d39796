package io.stardao.exception;

import org.jspecify.annotations.Nullable;

/** A class cannot work as a model or a partial. Thrown when its DAO is built. */
public class InvalidModelException extends DataException {
  private final String problem;
  private final String remedy;

  /** Creates an exception; {@code problem} names the property, where one is at fault. */
  public InvalidModelException(Class<?> type, String problem, String remedy) {
    this(type, problem, remedy, null);
  }

  /** Creates an exception with its cause. */
  public InvalidModelException(
      Class<?> type, String problem, String remedy, @Nullable Throwable cause) {
    super(type.getName() + " cannot be mapped: " + problem + ". " + remedy + ".", cause);
    this.problem = type.getName() + " cannot be mapped: " + problem + ".";
    this.remedy = remedy + ".";
  }

  /** Returns a sentence that names the class and what is wrong with it. */
  public String getProblem() {
    return problem;
  }

  /** Returns a sentence that says what to change. */
  public String getRemedy() {
    return remedy;
  }
}
