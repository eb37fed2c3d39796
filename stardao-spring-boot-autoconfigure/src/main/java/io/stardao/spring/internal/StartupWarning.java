package io.stardao.spring.internal;

/** A check whose findings gave no wrong results before it existed, and so never stop the start. */
@FunctionalInterface
public interface StartupWarning extends StartupCheck {}
