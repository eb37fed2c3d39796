package io.stardao.processor;

import javax.lang.model.element.Element;

/** Why a model gets no partial, and the user's element on which to report it. */
final class ModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Element site;
  private final boolean mayResolveLater;

  ModelException(Element site, String message, boolean mayResolveLater) {
    super(message);
    this.site = site;
    this.mayResolveLater = mayResolveLater;
  }

  Element site() {
    return site;
  }

  /** Whether the cause is a missing type, which a processor may yet generate. */
  boolean mayResolveLater() {
    return mayResolveLater;
  }
}
