package io.stardao.spring.openapi;

import io.stardao.exception.BodyTooLargeException;
import io.stardao.exception.DataException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.http.internal.ErrorStatus;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.JsonNames;
import io.stardao.openapi.internal.Headers;
import io.stardao.openapi.internal.Problems;
import io.stardao.spring.internal.StardaoProperties;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Content;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.springdoc.core.customizers.GlobalOperationComponentsCustomizer;
import org.springframework.web.method.HandlerMethod;

/**
 * Adds the error answers, the headers and the merge patch's media type to each operation whose
 * signature shows that they apply. Other operations stay as they are.
 */
final class StardaoOperationCustomizer implements GlobalOperationComponentsCustomizer {
  private final Problems problems;
  private final Headers headers;
  private final List<ModelDescriptor<?, ?>> daos;
  private final JsonNames names;
  private final StardaoProperties.Web web;
  private final boolean sendsETags;

  StardaoOperationCustomizer(
      SpecVersion version,
      List<ModelDescriptor<?, ?>> daos,
      JsonNames names,
      StardaoProperties.Web web,
      boolean sendsETags) {
    this.problems = new Problems(version);
    this.headers = new Headers(version);
    this.daos = daos;
    this.names = names;
    this.web = web;
    this.sendsETags = sendsETags;
  }

  @Override
  public Operation customize(Operation operation, HandlerMethod handler) {
    return operation;
  }

  @Override
  public Operation customize(Operation operation, Components components, HandlerMethod handler) {
    Signature signature = new Signature(handler, daos);
    if (takesIfMatch(signature)) {
      headers.addIfMatch(operation);
    }
    if (sendsETags && signature.returnsOneVersionedRow()) {
      if (signature.isGet()) {
        headers.addIfNoneMatch(operation);
      }
      headers.addETag(operation);
    }
    if (signature.takesCreates() && signature.returnsHeaders()) {
      headers.addLocation(operation);
    }
    if (signature.takesMergePatch()) {
      addMergePatch(operation);
    }
    // Of two errors with one status, the first stays.
    for (DataException error : errorsOf(signature, operation)) {
      problems.addAnswer(operation, components, ErrorStatus.of(error), ErrorExamples.bodyOf(error));
    }
    return operation;
  }

  private List<DataException> errorsOf(Signature signature, Operation operation) {
    ErrorExamples examples = new ErrorExamples(signature.model(), names);
    DataException tooLarge = new BodyTooLargeException(web.maxBodySize().toBytes());
    List<DataException> errors = new ArrayList<>();
    if (signature.takesElement()) {
      Collections.addAll(
          errors, ErrorExamples.unknownProperty(), examples.notFound(), examples.contended());
    }
    if (signature.takesUpdates()) {
      Collections.addAll(
          errors,
          examples.refusedUpdate(),
          examples.notFound(),
          examples.conflictingUpdate(),
          tooLarge);
    }
    if (signature.takesCreates()) {
      Collections.addAll(errors, examples.refusedCreate(), examples.conflictingCreate(), tooLarge);
    }
    if (takesIfMatch(signature)) {
      Collections.addAll(errors, examples.notFound(), examples.stale());
    }
    if (signature.returnsPage()) {
      errors.add(examples.refusedPage());
    } else if (signature.returnsRows() && hasPathParameter(operation)) {
      errors.add(examples.notFound());
    }
    if (signature.returnsRows() || !errors.isEmpty()) {
      errors.add(new DataUnavailableException(false, null));
    }
    errors.sort(Comparator.comparing(ErrorStatus::of));
    return errors;
  }

  private boolean takesIfMatch(Signature signature) {
    return signature.takesExpectedVersion() || (web.etag() && signature.takesOneVersionedUpdate());
  }

  private static void addMergePatch(Operation operation) {
    Content content =
        operation.getRequestBody() == null ? null : operation.getRequestBody().getContent();
    if (content != null && content.containsKey("application/json")) {
      content.putIfAbsent("application/merge-patch+json", content.get("application/json"));
    }
  }

  private static boolean hasPathParameter(Operation operation) {
    return operation.getParameters() != null
        && operation.getParameters().stream()
            .anyMatch(parameter -> "path".equals(parameter.getIn()));
  }
}
