package io.stardao.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.dao.Results;
import io.stardao.testing.PartialOrg;
import java.util.List;
import java.util.Map;
import org.bson.types.ObjectId;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;

class StardaoModuleTest {
  private static final String HEX = "5f0000000000000000000001";

  record Holder(ObjectId id, Map<ObjectId, Integer> counts) {}

  private final JsonMapper mapper = JsonMapper.builder().addModule(new StardaoModule()).build();

  @Test
  void anObjectIdIsItsText() {
    Holder holder = new Holder(new ObjectId(HEX), Map.of(new ObjectId(HEX), 1));
    String json = "{\"id\":\"" + HEX + "\",\"counts\":{\"" + HEX + "\":1}}";

    assertThat(mapper.writeValueAsString(holder)).isEqualTo(json);
    assertThat(mapper.readValue(json, Holder.class)).isEqualTo(holder);
    assertThatExceptionOfType(MismatchedInputException.class)
        .isThrownBy(() -> mapper.readValue("{\"id\":\"x\"}", Holder.class));
  }

  @Test
  void resultsHaveDataAndOnlyBeforeTheLastPageANext() {
    assertThat(mapper.writeValueAsString(Results.of(List.of(1), "c")))
        .isEqualTo("{\"data\":[1],\"next\":\"c\"}");
    assertThat(mapper.writeValueAsString(Results.of(List.of()))).isEqualTo("{\"data\":[]}");
    assertThat(
            mapper.readValue(
                "{\"data\":[1],\"next\":2}", new TypeReference<Results<Long, Long>>() {}))
        .isEqualTo(Results.of(List.of(1L), 2L));
  }

  @Test
  void theHelperTakesShortJsonAndCatchesTypingMistakes() {
    assertThat(
            JsonHelper.json(
                JsonHelper.object("{name:'Acme', /* note */ counter:1,}", PartialOrg.class)))
        .contains("\"name\":\"Acme\"", "\"counter\":1")
        .doesNotContain("null");
    assertThatExceptionOfType(UnrecognizedPropertyException.class)
        .isThrownBy(() -> JsonHelper.object("{nmae:'Acme'}", PartialOrg.class));
  }
}
