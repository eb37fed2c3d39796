package io.stardao.update;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import io.stardao.annotation.AutoPartial;
import io.stardao.jackson.StardaoModule;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class UpdateJsonTest {
  private static final TypeReference<Update<PartialSample>> TYPE = new TypeReference<>() {};
  private static final JsonMapper PLAIN = JsonMapper.builder().build();

  @AutoPartial
  @SuppressWarnings("ArrayRecordComponent")
  record Sample(
      String id,
      @JsonAlias("title") String firstName,
      int count,
      byte tiny,
      double ratio,
      boolean active,
      BigDecimal price,
      DayOfWeek day,
      UUID uuid,
      LocalDate date,
      OffsetDateTime at,
      @JsonFormat(pattern = "dd/MM/yyyy") List<LocalDate> dates,
      int[] numbers,
      Map<String, Object> extra,
      Org.Address homeAddress,
      List<Org.Address> others) {}

  record Envelope(
      Update<PartialSample> one,
      List<Update<PartialSample>> many,
      Map<String, Update<PartialOrg>> byId) {}

  private static Update<PartialSample> read(String json) {
    return read(PLAIN, json);
  }

  private static Update<PartialSample> read(JsonMapper mapper, String json) {
    return mapper.readValue(json.replace('\'', '"'), TYPE);
  }

  private static JsonMapper with(UpdateSettings settings) {
    return JsonMapper.builder().addModule(new StardaoModule(settings)).build();
  }

  @Test
  void tellsAbsentFromNullAndEmpty() {
    Update<PartialSample> update = read("{'count':1, 'firstName':'', 'price':null}");

    assertThat(update.getSetFields()).containsExactly("count");
    assertThat(update.getRemoveFields()).containsExactly("firstName", "price");
    assertThat(update.getUpdateFields()).containsExactly("count", "firstName", "price");
    assertThat(update.getPartial()).isEqualTo(PartialSample.builder().count(1).build());
    assertThat(update.isEmpty()).isFalse();
    assertThat(read("{}").isEmpty()).isTrue();
  }

  @Test
  void anEmptyStringCanBeKeptAsAValue() {
    JsonMapper keeping =
        with(UpdateSettings.defaults().withEmptyString(UpdateSettings.EmptyString.KEEP));

    assertThat(read(keeping, "{'firstName':''}").getPartial().firstName()).contains("");
    assertThat(
            errorsOf(() -> read(keeping, "{'count':'', 'date':'', 'day':'', 'uuid':'', 'at':''}")))
        .hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "42", "'x'", "true", "null", "[{}]"})
  void refusesABodyThatIsNotAnObject(String body) {
    assertThat(errorsOf(() -> read(body))).containsExactly("The body must be a JSON object");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'count':1.9}                        | count must be a whole number from -2147483648 to 2147483647
      {'count':3000000000}                 | count must be a whole number
      {'count':'1.9'}                      | count must be a whole number
      {'count':[1]}                        | count must be a whole number
      {'tiny':200}                         | tiny must be a whole number from -128 to 127
      {'numbers':[1, 1.5]}                 | numbers[1] must be a whole number
      {'numbers':[null]}                   | numbers[0] is required
      {'ratio':1e999}                      | ratio must be a number within floating-point range
      {'ratio':'NaN'}                      | ratio must be a number
      {'price':1e999999999}                | price is out of range
      {'active':2}                         | active must be true or false
      {'day':0}                            | day is not one of the allowed values
      {'day':'Someday'}                    | day is not one of the allowed values
      {'uuid':'x'}                         | uuid must be a UUID
      {'date':'2020-01-01T10:00:00'}       | date must be a date
      {'firstName':{'$gt':''}}             | firstName must be a string
      {'firstName':'\\ud800'}              | firstName holds half of a surrogate pair
      {'homeAddress':'x'}                  | homeAddress must be an object
      {'others':{}}                        | others must be an array
      {'count':1, 'count':1}               | count is a duplicate key
      {'firstName':'a', 'title':'b'}       | title is a duplicate key
      {'others':[{'city':'a','city':'b'}]} | others[0].city is a duplicate key
      {'count':1                           | The body is not valid JSON at line 1, column 11
      """)
  void refusesWhatWouldLoseInformation(String body, String error) {
    assertThat(errorsOf(() -> read(body))).singleElement().asString().startsWith(error);
  }

  @Test
  void anUnreadableBodyListsItsUnknownPropertiesToo() {
    assertThat(errorsOf(() -> read("{'nope':1, 'active':[], 'day':'x'}")))
        .containsExactly(
            "active must be true or false",
            "day is not one of the allowed values",
            "nope does not exist");
  }

  @Test
  void keepsExactValues() {
    PartialSample partial =
        read("{'count':1.0, 'price':0.10, 'at':'2020-01-01T10:00:00+02:00', 'firstName':'😀', 'extra':{'a':0.1, 'b':0.12345678901234567890123, 'c':5000000000}}")
            .getPartial();

    assertThat(partial)
        .isEqualTo(
            PartialSample.builder()
                .count(1)
                .price(new BigDecimal("0.10"))
                .at(OffsetDateTime.parse("2020-01-01T10:00:00+02:00"))
                .firstName("😀")
                .extra(
                    Map.of(
                        "a",
                        0.1,
                        "b",
                        new BigDecimal("0.12345678901234567890123"),
                        "c",
                        5_000_000_000L))
                .build());
  }

  @Test
  void namesTheLimitThatABodyPasses() {
    JsonMapper small = with(UpdateSettings.defaults().withMaxDepth(3).withMaxChanges(2));

    assertThat(read(small, "{'extra':{'a':{'b':1}}, 'numbers':[1,2,3]}").getSetFields()).hasSize(2);
    assertThat(errorsOf(() -> read(small, "{'extra':{'a':{'b':[]}}}")))
        .containsExactly("extra.a.b is nested deeper than the limit of 3 levels (max-depth)");
    assertThat(errorsOf(() -> read(small, "{'extra':{'a':1, 'b':null}, 'nope':1}")))
        .containsExactly("The body makes more than the limit of 2 changes (max-changes)");
    assertThat(errorsOf(() -> read(small, "{'numbers':[" + "1,".repeat(100) + "1]}")))
        .singleElement()
        .asString()
        .contains("100 values", "max-changes");
    assertThat(errorsOf(() -> read("{'nope':" + "[".repeat(100_000))))
        .singleElement()
        .asString()
        .contains("max-depth");
  }

  @Test
  void followsTheMappersNamesInBothDirections() {
    JsonMapper snake =
        JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    Update<PartialSample> update = read(snake, "{'first_name':'a','home_address':{'zip':null}}");

    assertThat(update.getSetFields()).containsExactly("firstName", "homeAddress");
    assertThat(snake.writeValueAsString(update))
        .isEqualTo("{\"first_name\":\"a\",\"home_address\":{\"zip\":null}}");
    assertThat(PLAIN.writeValueAsString(update))
        .isEqualTo("{\"firstName\":\"a\",\"homeAddress\":{\"zip\":null}}");
  }

  @Test
  void readsAndWritesAtAnyPosition() {
    String json =
        "{'one':{'dates':['31/12/1999'],'price':null,'others':[{'city':'a'}]},'many':[{'count':1},{}],'byId':{'7':{'settings':{'a.b':null}}}}"
            .replace('\'', '"');

    Envelope envelope = PLAIN.readValue(json, Envelope.class);

    assertThat(envelope.one().getPartial().dates()).contains(List.of(LocalDate.of(1999, 12, 31)));
    assertThat(PLAIN.writeValueAsString(envelope)).isEqualTo(json);
    assertThat(PLAIN.readValue(json, Envelope.class)).isEqualTo(envelope);
    assertThat(PLAIN.readValue("{\"one\":null}", Envelope.class).one()).isNull();
    assertThat(PLAIN.convertValue(Map.of("count", 1), TYPE)).isEqualTo(envelope.many().get(0));
  }

  @Test
  void writesAnUpdateBuiltInCode() {
    assertThat(
            PLAIN.writeValueAsString(
                Update.of(
                    PartialSample.builder().count(1).day(DayOfWeek.MONDAY).build(),
                    List.of("count"),
                    List.of("price"))))
        .isEqualTo("{\"count\":1,\"price\":null}");
  }

  @Test
  void saysWhenTheTypeArgumentIsMissing() {
    assertThatExceptionOfType(DatabindException.class)
        .isThrownBy(() -> PLAIN.readValue("{}", Update.class))
        .withMessageContaining("Update<PartialX>");
  }
}
