package io.stardao.jersey;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.stardao.dao.Results;
import io.stardao.jackson2.internal.Jackson2Module;
import io.stardao.jackson2.internal.Jackson2Names;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Lazy;
import io.stardao.update.UpdateSettings;
import io.stardao.update.internal.access.UpdateAccess;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.ext.ContextResolver;
import jakarta.ws.rs.ext.Providers;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Finds the application's mapper, and puts the module on it before JAX-RS first uses it. */
final class ApplicationMappers {
  private static final MediaType JSON = MediaType.APPLICATION_JSON_TYPE;

  private interface Lookup {
    @Nullable ObjectMapper mapperFor(Class<?> type);
  }

  /** With two JSON providers registered, one may do the reading and the other the writing. */
  private record Lookups(Lookup reading, Lookup writing) {}

  private final @Nullable UpdateSettings settings;
  private final Map<ObjectMapper, JsonNames> prepared = new WeakHashMap<>();
  private final Lazy<ObjectMapper> fallback =
      new Lazy<>(() -> new ObjectMapper().findAndRegisterModules());
  private volatile @Nullable Lookups lookups;
  private volatile @Nullable ObjectMapper lastPrepared;

  /** With null {@code settings}, a module that the application registered itself stays in force. */
  ApplicationMappers(@Nullable UpdateSettings settings) {
    this.settings = settings;
  }

  /** Returns the mapper that the application reads {@code type} with, with the module on it. */
  ObjectMapper prepare(Providers providers, Class<?> type) {
    Lookups known = lookups;
    if (known == null) {
      Annotation[] none = {};
      known =
          new Lookups(
              lookupIn(
                  providers.getMessageBodyReader(Results.class, Results.class, none, JSON),
                  providers),
              lookupIn(
                  providers.getMessageBodyWriter(Results.class, Results.class, none, JSON),
                  providers));
      lookups = known;
    }
    ObjectMapper writing = known.writing().mapperFor(type);
    if (writing != null) {
      prepare(writing);
    }
    return prepare(Objects.requireNonNullElseGet(known.reading().mapperFor(type), fallback));
  }

  ObjectMapper prepare(ObjectMapper mapper) {
    if (mapper != lastPrepared) {
      synchronized (prepared) {
        if (!prepared.containsKey(mapper)) {
          if (settings == null) {
            Jackson2Module.ensureOn(mapper, UpdateAccess.limitsOf(UpdateSettings.defaults()));
          } else {
            mapper.registerModule(new StardaoJackson2Module(settings));
          }
          prepared.put(mapper, new Jackson2Names(mapper.getDeserializationConfig()));
        }
        lastPrepared = mapper;
      }
    }
    return mapper;
  }

  /** Returns the names of a mapper that is prepared. */
  JsonNames namesOf(ObjectMapper mapper) {
    synchronized (prepared) {
      return requireNonNull(prepared.get(mapper));
    }
  }

  private static Lookup lookupIn(@Nullable Object provider, Providers providers) {
    Method locate = provider == null ? null : locateMapperOf(provider.getClass());
    if (locate == null) {
      ContextResolver<ObjectMapper> resolver =
          providers.getContextResolver(ObjectMapper.class, JSON);
      return type -> resolver == null ? null : resolver.getContext(type);
    }
    // Jackson's provider prefers the mapper that it was given, and else asks a ContextResolver.
    return type -> {
      try {
        return (ObjectMapper) locate.invoke(provider, type, JSON);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(
            "Could not get the mapper of " + locate.getDeclaringClass().getName(), e);
      }
    };
  }

  /** By name, since Jersey ships a copy of Jackson's provider in a package of its own. */
  private static @Nullable Method locateMapperOf(Class<?> provider) {
    try {
      Method method = provider.getMethod("locateMapper", Class.class, MediaType.class);
      return ObjectMapper.class.isAssignableFrom(method.getReturnType()) ? method : null;
    } catch (NoSuchMethodException notJackson) {
      return null;
    }
  }
}
