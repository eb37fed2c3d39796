package io.stardao.update;

import io.stardao.update.internal.json.BodyDeserializer;

/** What a mapper without {@code StardaoModule} reads a {@link Create} with. */
@SuppressWarnings("deprecation") // What it calls is deprecated for applications only.
final class CreateDeserializer extends BodyDeserializer {
  CreateDeserializer() {
    super(Create.class, Kind.CREATE, Create::new, UpdateSettings.defaults().limits());
  }
}
