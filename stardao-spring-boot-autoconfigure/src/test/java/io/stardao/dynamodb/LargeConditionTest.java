package io.stardao.dynamodb;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldRef;
import io.stardao.testing.Backend;
import io.stardao.update.Update;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LargeConditionTest {
  record Limits(
      @Id String id,
      @Updatable @Size(max = 36) Map<String, Integer> a,
      @Updatable @Size(max = 36) Map<String, Integer> b,
      @Updatable @Size(max = 36) Map<String, Integer> c,
      @Updatable @Size(max = 36) Map<String, Integer> d) {}

  @Test
  void aPatchThatDependsOnSeveralMapsIsStoredThoughTheirLeavesWouldNotFitOneExpression() {
    Dao<Limits, Limits, String, String> dao = Backend.DYNAMODB.dao(Limits.class, Limits.class);
    Map<String, Integer> full =
        IntStream.range(0, 35).boxed().collect(Collectors.toMap(i -> "key" + i, i -> i));
    dao.create(new Limits("x", full, full, full, full));
    Limits patched =
        dao.updateAndLoad(
            "x", JsonHelper.update("{a:{n:1}, b:{n:1}, c:{n:1}, d:{n:1}}", Limits.class));
    assertThat(List.of(patched.a(), patched.b(), patched.c(), patched.d()))
        .allSatisfy(map -> assertThat(map).hasSize(36).containsEntry("n", 1));
  }

  record Wide(
      @Id String id,
      @Unique String name,
      @Nullable String p0,
      @Nullable String p1,
      @Nullable String p2,
      @Nullable String p3,
      @Nullable String p4,
      @Nullable String p5,
      @Nullable String p6,
      @Nullable String p7,
      @Nullable String p8,
      @Nullable String p9,
      @Nullable String p10,
      @Nullable String p11,
      @Nullable String p12,
      @Nullable String p13,
      @Nullable String p14,
      @Nullable String p15,
      @Nullable String p16,
      @Nullable String p17,
      @Nullable String p18,
      @Nullable String p19,
      @Nullable String p20,
      @Nullable String p21,
      @Nullable String p22,
      @Nullable String p23,
      @Nullable String p24,
      @Nullable String p25,
      @Nullable String p26,
      @Nullable String p27,
      @Nullable String p28,
      @Nullable String p29,
      @Nullable String p30,
      @Nullable String p31,
      @Nullable String p32,
      @Nullable String p33,
      @Nullable String p34,
      @Nullable String p35,
      @Nullable String p36,
      @Nullable String p37,
      @Nullable String p38,
      @Nullable String p39,
      @Nullable String p40,
      @Nullable String p41,
      @Nullable String p42,
      @Nullable String p43,
      @Nullable String p44,
      @Nullable String p45,
      @Nullable String p46,
      @Nullable String p47,
      @Nullable String p48,
      @Nullable String p49,
      @Nullable String p50,
      @Nullable String p51,
      @Nullable String p52,
      @Nullable String p53,
      @Nullable String p54,
      @Nullable String p55,
      @Nullable String p56,
      @Nullable String p57,
      @Nullable String p58,
      @Nullable String p59,
      @Nullable String p60,
      @Nullable String p61,
      @Nullable String p62,
      @Nullable String p63,
      @Nullable String p64,
      @Nullable String p65,
      @Nullable String p66,
      @Nullable String p67,
      @Nullable String p68,
      @Nullable String p69) {
    Wide {
      if (Stream.of(
              p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15, p16, p17, p18,
              p19, p20, p21, p22, p23, p24, p25, p26, p27, p28, p29, p30, p31, p32, p33, p34, p35,
              p36, p37, p38, p39, p40, p41, p42, p43, p44, p45, p46, p47, p48, p49, p50, p51, p52,
              p53, p54, p55, p56, p57, p58, p59, p60, p61, p62, p63, p64, p65, p66, p67, p68, p69)
          .anyMatch(name::equals)) {
        throw new IllegalArgumentException("it repeats its name");
      }
    }
  }

  @Test
  void aUniqueValueIsRenamedInARowWithSeventyAbsentValuesThatARuleReads() {
    Dao<Wide, Wide, String, String> dao = Backend.DYNAMODB.dao(Wide.class, Wide.class);
    dao.create(JsonHelper.object("{id:'w', name:'old'}", Wide.class));

    assertThat(
            dao.updateAndLoad("w", Update.set(FieldRef.of(Wide.class, "name", String.class), "new"))
                .name())
        .isEqualTo("new");
  }
}
