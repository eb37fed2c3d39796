package io.stardao.update;

import io.stardao.update.internal.json.BodyDeserializer;

/** What a mapper without {@code StardaoModule} reads a {@link Create} with. */
final class CreateDeserializer extends BodyDeserializer {
  CreateDeserializer() {
    super(Create.class, Kind.CREATE, Create::new, UpdateSettings.defaults().limits());
  }
}
