package io.stardao.spring.web.internal.check;

import io.stardao.annotation.UncheckedBody;
import io.stardao.http.internal.ReachableTypes;
import io.stardao.http.internal.ValidationHints;
import io.stardao.model.ModelDescriptor;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StartupCheck;
import io.stardao.spring.web.internal.BodyParameters;
import jakarta.validation.groups.Default;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.method.HandlerMethod;

/**
 * Finds the handlers that take a DAO's model or partial unchecked, and those whose guard falls
 * short.
 *
 * @param guardRisks what the web framework has to say of a parameter
 */
public record BodyParameterCheck(
    Supplier<Stream<HandlerMethod>> handlers,
    ObjectProvider<DaoBeans> daos,
    BiFunction<MethodParameter, List<ModelDescriptor<?, ?>>, @Nullable Risk> guardRisks)
    implements StartupCheck {
  private static final List<RequestMethod> WRITES =
      List.of(RequestMethod.POST, RequestMethod.PUT, RequestMethod.PATCH);

  @Override
  public Stream<Risk> risks() {
    List<ModelDescriptor<?, ?>> models = DaoBeans.modelsIn(daos);
    return handlers
        .get()
        .flatMap(handler -> Arrays.stream(handler.getMethodParameters()))
        .flatMap(
            parameter ->
                Stream.concat(
                    Stream.concat(unchecked(parameter, models), unusedGroups(parameter)),
                    Stream.ofNullable(guardRisks.apply(parameter, models))));
  }

  private static Stream<Risk> unusedGroups(MethodParameter parameter) {
    boolean asksForGroups =
        Arrays.stream(ValidationHints.groupsOf(parameter.getParameterAnnotations()))
            .anyMatch(group -> group != Default.class);
    return asksForGroups
            && BodyParameters.isGuarded(parameter)
            && !BodyParameters.isValidCreate(parameter)
        ? Stream.of(
            BodyParameters.risk(
                parameter,
                "has @Validated with groups, which do not reach into an Update or a Create",
                "Put those constraints in the default group, or check them in a ModelValidator subclass"))
        : Stream.empty();
  }

  /** A GET that binds a model from its query is a search. */
  private static boolean bindsForm(MethodParameter parameter) {
    ModelAttribute form = parameter.getParameterAnnotation(ModelAttribute.class);
    RequestMapping mapping =
        AnnotatedElementUtils.findMergedAnnotation(parameter.getExecutable(), RequestMapping.class);
    return form != null
        && form.binding()
        && (mapping == null
            || mapping.method().length == 0
            || !Collections.disjoint(List.of(mapping.method()), WRITES));
  }

  private static Stream<Risk> unchecked(
      MethodParameter parameter, List<ModelDescriptor<?, ?>> models) {
    if (!(BodyParameters.takesBody(parameter) || bindsForm(parameter))
        || BodyParameters.isValidCreate(parameter)
        || parameter.hasParameterAnnotation(UncheckedBody.class)) {
      return Stream.empty();
    }
    return ReachableTypes.from(BodyParameters.bodyType(parameter)).stream()
        .flatMap(
            held ->
                models.stream()
                    .filter(dao -> dao.getModelClass() == held || dao.getPartialClass() == held)
                    .map(
                        dao ->
                            BodyParameters.risk(
                                parameter,
                                "takes "
                                    + held.getSimpleName()
                                    + " from the body unchecked, so a client can set any property",
                                "Take Create<%1$s> or Update<%1$s>, or put @UncheckedBody on the parameter if this is meant"
                                    .formatted(dao.getPartialClass().getSimpleName()))))
        .limit(1);
  }
}
