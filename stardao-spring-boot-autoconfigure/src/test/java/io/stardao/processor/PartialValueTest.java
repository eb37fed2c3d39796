package io.stardao.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.Updatable;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialValueTest {
  @AutoPartial
  record Item(
      @Id long id,
      @Updatable @StorageName("n") String name,
      Optional<String> note,
      double price,
      int count,
      OptionalLong stock,
      Object extra,
      @JsonProperty(access = JsonProperty.Access.WRITE_ONLY) String secret) {}

  @AutoPartial
  static class Bag {
    public List<String> list;
    public Set<String> set;
    public Map<String, String> map;
    public byte[] bytes;

    private Optional<String> note;

    public Optional<String> getNote() {
      return note;
    }

    public void setNote(Optional<String> note) {
      this.note = note;
    }
  }

  @AutoPartial
  @lombok.Value
  @lombok.Builder
  static class Shed {
    String name;
    boolean open;
  }

  @Test
  void ofTakesEveryValueThatIsPresent() {
    PartialItem item =
        PartialItem.of(new Item(1, "a", Optional.empty(), 2, 3, OptionalLong.of(4), null, "s"));

    assertThat(item.id()).contains(1L);
    assertThat(item.name()).contains("a");
    assertThat(item.stock()).contains(4L);
    assertThat(item.note()).isEmpty();
    assertThat(item.extra()).isEmpty();
  }

  @Test
  void ofTakesANullOptionalAsAbsent() {
    assertThat(PartialBag.of(new Bag())).isEqualTo(PartialBag.builder().build());
  }

  @Test
  void ofReadsThroughLomboksGetters() {
    PartialShed shed = PartialShed.of(Shed.builder().name("a").open(true).build());

    assertThat(shed.getName()).contains("a");
    assertThat(shed.isOpen()).contains(true);
  }

  @Test
  void settersWidenPrimitives() {
    assertThat(PartialItem.builder().id(5).price(2).count(5).stock(1).build())
        .isEqualTo(PartialItem.builder().id(5L).price(2.0).count(Optional.of(5)).stock(1L).build());
  }

  @Test
  void nullOrEmptyMakesAValueAbsent() {
    PartialItem full = PartialItem.builder().name("a").note("b").stock(1).build();

    PartialItem cleared =
        full.toBuilder()
            .name((String) null)
            .note(Optional.empty())
            .stock(OptionalLong.empty())
            .build();

    assertThat(cleared).isEqualTo(PartialItem.builder().build()).isNotEqualTo(full);
    assertThat(full.toBuilder().build()).isEqualTo(full).hasSameHashCodeAs(full);
  }

  @Test
  void optionalIsUnwrappedEvenForAPropertyOfTypeObject() {
    Optional<String> text = Optional.of("a");

    assertThat(PartialItem.builder().extra(text).build().extra()).contains("a");
  }

  @Test
  void collectionsAreUnmodifiableCopiesThatKeepOrderAndNulls() {
    List<String> list = new ArrayList<>(Arrays.asList("z", null, "a"));
    Set<String> set = new LinkedHashSet<>(list);
    Map<String, String> map = new LinkedHashMap<>();
    list.forEach(key -> map.put(key, null));

    PartialBag bag = PartialBag.builder().list(list).set(set).map(map).build();
    list.clear();
    set.clear();
    map.clear();

    for (Collection<String> copy :
        List.of(bag.list().get(), bag.set().get(), bag.map().get().keySet())) {
      assertThat(new ArrayList<>(copy)).containsExactly("z", null, "a");
      assertThatThrownBy(copy::clear).isInstanceOf(UnsupportedOperationException.class);
    }
  }

  @Test
  void arraysAreCopiedInAndOutAndComparedByContent() {
    byte[] bytes = {1, 2};
    PartialBag bag = PartialBag.builder().bytes(bytes).build();
    PartialBag same = PartialBag.builder().bytes(new byte[] {1, 2}).build();

    bytes[0] = 9;
    bag.bytes().get()[1] = 9;

    assertThat(bag).isEqualTo(same).hasSameHashCodeAs(same).hasToString("PartialBag{bytes=[1, 2]}");
  }

  @Test
  void toStringShowsPresentValuesAndHidesWriteOnlyOnes() {
    assertThat(PartialItem.builder().id(1).note("a").secret("hunter2").build())
        .hasToString("PartialItem{id=1, note=a, secret=<hidden>}");
  }

  @ParameterizedTest
  @ValueSource(classes = {PartialItem.class, PartialItem.Builder.class})
  void fieldsCarryStardaosAnnotations(Class<?> type) throws NoSuchFieldException {
    Field name = type.getDeclaredField("name");

    assertThat(name.getAnnotation(StorageName.class).value()).isEqualTo("n");
    assertThat(name.getAnnotation(Updatable.class)).isNotNull();
    assertThat(name.getAnnotation(JsonProperty.class).value()).isEmpty();
  }
}
