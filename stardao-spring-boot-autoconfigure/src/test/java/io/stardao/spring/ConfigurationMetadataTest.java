package io.stardao.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.spring.internal.StardaoProperties;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The metadata is written by a processor, so this needs Maven's build of the main classes. */
class ConfigurationMetadataTest {
  @Test
  void everyPropertyHasADescriptionAndARowInTheManual() throws Exception {
    Path classes =
        Path.of(
            StardaoProperties.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    JsonNode metadata =
        JsonMapper.shared()
            .readTree(classes.resolve("META-INF/spring-configuration-metadata.json"));
    String manual = Files.readString(Path.of("..", "docs", "configuration.md"));

    assertThat(metadata.get("properties").values())
        .hasSizeGreaterThan(15)
        .allSatisfy(
            property -> {
              assertThat(property.path("description").asString(""))
                  .as(property.toString())
                  .endsWith(".");
              String name = property.get("name").asString().replace("spring.stardao.", "");
              assertThat(manual)
                  .contains(
                      "| `"
                          + name
                          + "` | "
                          + (property.has("defaultValue")
                              ? "`" + property.get("defaultValue").asString() + "`"
                              : ""));
            });
  }
}
