package io.stardao.testing;

import java.lang.reflect.Method;
import java.util.Optional;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Leaves a test out if its server is missing, and puts it in the closing notice. */
abstract class ServerCondition implements ExecutionCondition {
  private final ServerProgram program;

  ServerCondition(ServerProgram program) {
    this.program = program;
  }

  static final class ForMongo extends ServerCondition {
    ForMongo() {
      super(Mongod.PROGRAM);
    }
  }

  static final class ForMoto extends ServerCondition {
    ForMoto() {
      super(Moto.PROGRAM);
    }
  }

  @Override
  public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
    Optional<String> problem = program.problem();
    if (problem.isEmpty()) {
      return ConditionEvaluationResult.enabled("The server is there");
    }
    program.noteNotRun(
        context.getRequiredTestClass().getName()
            + context.getTestMethod().map(Method::getName).map(name -> "#" + name).orElse(""));
    return ConditionEvaluationResult.disabled(problem.get());
  }
}
