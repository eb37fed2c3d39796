package io.stardao.dao;

import java.util.Optional;

/**
 * Says who is acting, for {@code @CreatedBy} and {@code @UpdatedBy}. It is asked on the thread that
 * writes.
 *
 * @param <I> the type of a user's id
 */
@FunctionalInterface
public interface AuditorProvider<I> {
  /** Returns the acting user, or an empty optional to leave the stamp as it is. */
  Optional<I> getCurrentAuditor();
}
