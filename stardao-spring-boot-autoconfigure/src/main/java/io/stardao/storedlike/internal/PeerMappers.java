package io.stardao.storedlike.internal;

import io.stardao.annotation.StoredLike;
import io.stardao.model.internal.PeerMapper;

/** The one way into this package. */
public final class PeerMappers implements PeerMapper.Provider {
  private static final ClassValue<PeerMapper> BY_MODEL =
      new ClassValue<>() {
        @Override
        protected PeerMapper computeValue(Class<?> model) {
          StoredLike like = model.getAnnotation(StoredLike.class);
          return switch (like.value()) {
            case SPRING_DATA -> new SpringDataMapper(model, like.zone());
            case ENHANCED_CLIENT -> new EnhancedClientMapper(model, like.zone());
          };
        }
      };

  @Override
  public PeerMapper of(Class<?> model) {
    return BY_MODEL.get(model);
  }
}
