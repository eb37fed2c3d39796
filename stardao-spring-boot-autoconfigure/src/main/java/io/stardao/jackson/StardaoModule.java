package io.stardao.jackson;

import io.stardao.dao.Results;
import io.stardao.update.Create;
import io.stardao.update.Update;
import io.stardao.update.UpdateDeserializer;
import io.stardao.update.UpdateSettings;
import io.stardao.update.internal.access.CreateAccess;
import io.stardao.update.internal.access.UpdateAccess;
import io.stardao.update.internal.json.BodyDeserializer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;

/**
 * Reads {@link Update}s and {@link Create}s with the given settings, and reads and writes an {@code
 * ObjectId} as its hexadecimal text. The starter registers it. {@link Update} and {@link Results}
 * also work on a mapper without it, with the default settings.
 */
public final class StardaoModule extends JacksonModule {
  private final UpdateSettings settings;

  /** Creates a module with the default settings. */
  public StardaoModule() {
    this(UpdateSettings.defaults());
  }

  /** Creates a module that reads updates with {@code settings}. */
  public StardaoModule(UpdateSettings settings) {
    this.settings = settings;
  }

  @Override
  public String getModuleName() {
    return "StardaoModule";
  }

  @Override
  public tools.jackson.core.Version version() {
    return tools.jackson.core.Version.unknownVersion();
  }

  @Override
  public void setupModule(SetupContext context) {
    // Only another introspector outranks the annotation that names Update's default deserializer.
    context.insertAnnotationIntrospector(
        new NopAnnotationIntrospector() {
          @Override
          public @Nullable Object findDeserializer(MapperConfig<?> config, Annotated annotated) {
            Class<?> type = annotated instanceof AnnotatedClass ? annotated.getRawType() : null;
            if (type == Create.class) {
              return new BodyDeserializer(
                  Create.class,
                  BodyDeserializer.Kind.CREATE,
                  CreateAccess::create,
                  UpdateAccess.limitsOf(settings));
            }
            return type == Update.class ? new UpdateDeserializer(settings) : null;
          }
        });
    if (hasBson()) {
      ObjectIdJson.module().setupModule(context);
    }
  }

  private static boolean hasBson() {
    try {
      Class.forName("org.bson.types.ObjectId", false, StardaoModule.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
