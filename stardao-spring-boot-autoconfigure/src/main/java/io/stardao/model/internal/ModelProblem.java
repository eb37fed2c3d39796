package io.stardao.model.internal;

/**
 * What is wrong with a type, worded to follow its name, and what to do about it.
 *
 * @param description such as "has no constructor that Jackson can call"
 * @param remedy a sentence without its full stop
 */
public record ModelProblem(String description, String remedy) {}
