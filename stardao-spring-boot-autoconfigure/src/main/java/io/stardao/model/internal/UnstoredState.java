package io.stardao.model.internal;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a class has beside its stored properties.
 *
 * @param names the names that Jackson writes but cannot set, or is told to ignore
 * @param loss the state that storing would lose, or null
 * @param warning what is likely a mistake, although nothing is lost; or null
 */
public record UnstoredState(
    Set<String> names, @Nullable ModelProblem loss, @Nullable ModelProblem warning) {}
