package io.stardao.model.internal;

import io.stardao.annotation.StoredLike;
import io.stardao.model.internal.introspect.Introspection;
import java.lang.annotation.Annotation;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * The mapper that one model is {@link StoredLike}. The plug-in in {@code storedlike.internal} knows
 * its rules, and the rest of the library asks only this.
 */
public interface PeerMapper {
  /** Finds the mapper of a model that has the annotation. */
  interface Provider {
    PeerMapper of(Class<?> model);
  }

  /** Returns the mapper that a model is stored like, or null for an ordinary model. */
  static @Nullable PeerMapper of(Class<?> model) {
    class Holder {
      static final Provider PROVIDER = Plugins.load(Provider.class);
    }
    return model.isAnnotationPresent(StoredLike.class) ? Holder.PROVIDER.of(model) : null;
  }

  /** Returns what the model, or a class inside it, is under the mapper's rules. */
  Introspection introspect(JavaType type);

  /** Returns what the model's generated partial is, with the properties that it hides from JSON. */
  Introspection introspectPartial(JavaType partial);

  /** Returns the name that a property of {@code owner} is stored under. */
  String nameOf(Shape owner, Property property);

  /** Returns false for a property that the mapper leaves out. */
  boolean stores(Property property);

  /** Returns true if the mapper's annotations give a property the role of one of ours. */
  boolean marks(Property property, Class<? extends Annotation> role);

  /** Returns true for a class or an annotation of the mapper's own. */
  boolean owns(Class<?> type);

  /** Returns the version of a new row. */
  long firstVersion(Property version);

  /** Returns the zone that its local dates and times are in, or null if they are in none. */
  @Nullable ZoneId zone();

  /** Returns true if the ids that it generates for a {@code String} key are ObjectIds. */
  boolean generatesObjectIds();

  /** Returns true for the field in which it names a row's class. */
  boolean isTypeKey(String name);
}
