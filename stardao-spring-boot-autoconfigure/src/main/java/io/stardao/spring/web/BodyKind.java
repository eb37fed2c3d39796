package io.stardao.spring.web;

import io.stardao.annotation.ValidCreate;
import io.stardao.spring.internal.ReachableTypes;
import io.stardao.update.Update;
import java.util.List;
import java.util.Optional;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;

/** What a handler's parameter is to us. */
enum BodyKind {
  /** An {@code Update}, bare or in an {@code Optional} or an {@code HttpEntity}. */
  UPDATE,
  /** Something that holds updates: a list, a map or a class of the application's. */
  NESTED_UPDATES,
  CREATE,
  CREATE_LIST,
  /** Not ours, and so left exactly as it is. */
  OTHER;

  static BodyKind of(MethodParameter parameter) {
    ResolvableType type = bodyType(parameter);
    if (parameter.hasParameterAnnotation(ValidCreate.class)) {
      return type.toClass() == List.class ? CREATE_LIST : CREATE;
    }
    if (!parameter.hasParameterAnnotation(RequestBody.class)
        && !parameter.hasParameterAnnotation(RequestPart.class)
        && !HttpEntity.class.isAssignableFrom(parameter.getParameterType())) {
      return OTHER;
    }
    if (type.toClass() == Update.class) {
      return UPDATE;
    }
    return ReachableTypes.from(type).contains(Update.class) ? NESTED_UPDATES : OTHER;
  }

  /** Returns the type that the body is read into. */
  static ResolvableType bodyType(MethodParameter parameter) {
    ResolvableType type = ResolvableType.forMethodParameter(parameter);
    Class<?> raw = type.toClass();
    return raw == Optional.class || HttpEntity.class.isAssignableFrom(raw)
        ? type.getGeneric(0)
        : type;
  }

  boolean isCreate() {
    return this == CREATE || this == CREATE_LIST;
  }

  /** Returns true if the body holds any number of updates or creates. */
  boolean isBulk() {
    return this == NESTED_UPDATES || this == CREATE_LIST;
  }
}
