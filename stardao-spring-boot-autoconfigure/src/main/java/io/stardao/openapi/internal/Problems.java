package io.stardao.openapi.internal;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.parameters.HeaderParameter;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;

/**
 * Adds Stardao's error answers and {@code If-Match} to operations, keeping what they already say.
 */
public final class Problems {
  /** An error that an operation can answer with. */
  public enum Kind {
    INVALID(
        "400", "The request was refused, and nothing was written. `errors` says what is wrong."),
    NOT_FOUND("404", "There is no such row."),
    CONFLICT("409", "The write collides with another row or another writer."),
    STALE("412", "The row is not at the version that If-Match names."),
    TOO_LARGE("413", "The body is over the size limit."),
    UNAVAILABLE("503", "The data store is unavailable.");

    private final String status;
    private final String description;

    Kind(String status, String description) {
      this.status = status;
      this.description = description;
    }
  }

  private static final String IF_MATCH = "If-Match";

  private final Dialect dialect;

  public Problems(SpecVersion version) {
    this.dialect = Dialect.of(version);
  }

  public void addAnswer(Operation operation, Components components, Kind kind) {
    if (operation.getResponses() == null) {
      operation.setResponses(new ApiResponses());
    }
    if (operation.getResponses().containsKey(kind.status)) {
      return;
    }
    String name = "DataProblem";
    components.addSchemas(name, problem());
    Content content =
        new Content()
            .addMediaType(
                "application/problem+json", new MediaType().schema(dialect.reference(name)));
    operation
        .getResponses()
        .addApiResponse(
            kind.status, new ApiResponse().description(kind.description).content(content));
  }

  public void addIfMatch(Operation operation) {
    if (operation.getParameters() == null
        || operation.getParameters().stream()
            .noneMatch(parameter -> IF_MATCH.equalsIgnoreCase(parameter.getName()))) {
      operation.addParametersItem(
          new HeaderParameter()
              .name(IF_MATCH)
              .required(false)
              .description(
                  "Write only if the row is at this version. The quotes are part of the value: `\"3\"`.")
              .schema(dialect.typed("string")));
    }
  }

  private Schema<Object> problem() {
    Schema<Object> problem = dialect.typed("object");
    problem.setDescription("An error, as RFC 9457 describes it.");
    problem.addProperty("type", dialect.typed("string", "uri-reference"));
    problem.addProperty("title", dialect.typed("string"));
    problem.addProperty("status", dialect.typed("integer", "int32"));
    problem.addProperty("detail", dialect.typed("string"));
    problem.addProperty("instance", dialect.typed("string", "uri-reference"));

    Schema<Object> error = dialect.typed("object");
    error.addProperty(
        "field",
        dialect
            .typed("string")
            .description("A path such as `address.zip` or `tags[2]`; empty for the whole body."));
    error.addProperty("message", dialect.typed("string"));
    error.addRequiredItem("field").addRequiredItem("message");
    problem.addProperty("errors", dialect.arrayOf(error).description("With 400 and 409."));
    problem.addProperty(
        "outcomeUnknown",
        dialect.typed("boolean").description("With 503: true if the write may have happened."));
    return problem;
  }
}
