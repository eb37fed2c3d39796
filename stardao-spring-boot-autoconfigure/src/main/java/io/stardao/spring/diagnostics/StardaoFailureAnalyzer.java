package io.stardao.spring.diagnostics;

import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.exception.InvalidModelException;
import io.stardao.exception.TableSetupException;
import io.stardao.spring.internal.MisconfigurationException;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.Ordered;

/** Explains a start that failed on a model, a table, the store or the configuration. */
final class StardaoFailureAnalyzer implements FailureAnalyzer, Ordered {
  private static final String CHECK_CONNECTION =
      "Check that the store is running and that spring.mongodb.uri or spring.cloud.aws.dynamodb.endpoint and the region point to it.";

  @Override
  public int getOrder() {
    return 0;
  }

  @Override
  public @Nullable FailureAnalysis analyze(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof MisconfigurationException wrong) {
        return new FailureAnalysis(wrong.problem(), wrong.remedy(), wrong);
      }
      if (cause instanceof InvalidModelException model) {
        return new FailureAnalysis(model.getProblem(), model.getRemedy(), model);
      }
      if (cause instanceof TableSetupException table) {
        return new FailureAnalysis(describe(table), actionFor(table.getReason()), table);
      }
      if (cause instanceof DataUnavailableException unavailable) {
        return new FailureAnalysis(
            "A DAO could not reach its store while the application was starting."
                + driversWords(unavailable),
            CHECK_CONNECTION
                + " To start without setting up tables, set spring.stardao.tables.init=none.",
            unavailable);
      }
    }
    return null;
  }

  private static String describe(TableSetupException failure) {
    return failure.getMessage() + "." + driversWords(failure);
  }

  private static String driversWords(DataException failure) {
    Throwable driver = failure.getCause();
    return driver == null ? "" : String.format("%n%nThe driver reported: %s", driver.getMessage());
  }

  private static String actionFor(TableSetupException.Reason reason) {
    return switch (reason) {
      case TIMED_OUT ->
          CHECK_CONNECTION
              + " If an index is still being built, start again later or raise spring.stardao.tables.init-timeout.";
      case DENIED ->
          "Check the credentials, and grant the right to set up tables: listIndexes and createIndex on MongoDB;"
              + " DescribeTable, CreateTable and UpdateTable on DynamoDB. If tables are managed elsewhere, set"
              + " spring.stardao.tables.init to verify or none.";
      case CONFLICT ->
          "Nothing was dropped. Make the DAO declare what exists, give the new index another name, or change the table, its"
              + " index or its duplicate rows by hand.";
      case MISSING -> "Create what is missing, or set spring.stardao.tables.init=create.";
    };
  }
}
