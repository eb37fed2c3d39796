package io.stardao.spring.web.internal.body;

import io.stardao.http.internal.BodyContents;
import io.stardao.http.internal.ReachableTypes;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.Shape;
import io.stardao.spring.internal.StartupCheck.Risk;
import io.stardao.spring.web.internal.BodyParameters;
import io.stardao.validation.ModelValidator;
import io.stardao.validation.internal.CheckedCreates;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/** Says what a {@code @ValidCreate} parameter stands for, or why it cannot be checked. */
public final class ValidCreates {
  private ValidCreates() {}

  static boolean isList(MethodParameter parameter) {
    return ResolvableType.forType(BodyParameters.bodyType(parameter)).toClass() == List.class;
  }

  static Class<?> partialOf(MethodParameter parameter) {
    ResolvableType body = ResolvableType.forType(BodyParameters.bodyType(parameter));
    return (isList(parameter) ? body.getGeneric(0) : body).toClass();
  }

  /** Returns why every request must be refused, or null if the body can be checked. */
  static @Nullable Risk flawOf(MethodParameter parameter, List<ModelDescriptor<?, ?>> daos) {
    if (!BodyParameters.takesBody(parameter)) {
      return refused(
          parameter,
          "on a parameter that is no body",
          "It needs @RequestBody on the same parameter");
    }
    Class<?> partial = partialOf(parameter);
    ModelDescriptor<?, ?> found = Partials.describe(partial, daos);
    if (found.getModelClass() != partial || daos.contains(found)) {
      return null;
    }
    if (ReachableTypes.isChanges(partial)) {
      return refused(
          parameter,
          "on " + partial.getSimpleName() + ", which the DAO checks",
          "Remove the annotation");
    }
    Shape shape = Shape.find(partial);
    boolean isModel =
        shape != null
            && shape.roles().id() != null
            && daos.stream().noneMatch(dao -> dao.getPartialClass() == partial)
            && !BodyContents.PARTIALS.areIn(partial)
            && !BodyContents.CHANGES.areIn(partial);
    return isModel
        ? null
        : refused(
            parameter,
            "on "
                + partial.getSimpleName()
                + ", which is no model, no partial of one model and no List of either",
            "Remove it, put Create<P> wherever the body holds a partial P, and call createFrom");
  }

  /** Returns the flaw or, failing that, a class-level constraint that goes unchecked; else null. */
  public static @Nullable Risk riskOf(
      MethodParameter parameter,
      List<ModelDescriptor<?, ?>> daos,
      Supplier<ModelValidator> validator) {
    Risk flaw = flawOf(parameter, daos);
    if (flaw != null) {
      return flaw;
    }
    ModelDescriptor<?, ?> model = Partials.describe(partialOf(parameter), daos);
    List<String> filledLater = CheckedCreates.unjudgeable(validator.get(), model);
    return filledLater.isEmpty()
        ? null
        : BodyParameters.risk(
            parameter,
            "has @ValidCreate, which cannot judge the class-level constraints of %s because the server fills in %s later"
                .formatted(
                    model.getModelClass().getSimpleName(), String.join(" and ", filledLater)),
            "Take Create<%s>, set the server's values on it and call createFrom"
                .formatted(model.getPartialClass().getSimpleName()));
  }

  public static Risk refused(MethodParameter parameter, String where, String remedy) {
    return BodyParameters.risk(
        parameter, "has @ValidCreate " + where + ", so its requests are refused", remedy);
  }
}
