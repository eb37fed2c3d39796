package io.stardao.dao;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.StorageName;
import io.stardao.exception.DataMappingException;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import io.stardao.update.Update;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What an edit of one element leaves in the store, of a row that another program wrote. */
@ParameterizedClass
@EnumSource(names = {"MONGODB", "DYNAMODB"})
class StoredElementsTest {
  @AutoPartial
  record Part(String code, @StorageName("n") int count) {}

  @AutoPartial
  record Kit(@Id String id, List<Part> parts) {}

  private final boolean mongo;
  private final RawTable<Kit, PartialKit, String> table;

  StoredElementsTest(Backend backend) {
    mongo = backend == Backend.MONGODB;
    table = RawTable.on(backend, Kit.class, PartialKit.class);
  }

  /** Each part is its members, as in {@code code='a' n=1}. */
  private String row(String... parts) {
    String list = Arrays.stream(parts).map(this::part).collect(Collectors.joining(",", "[", "]"));
    return mongo ? "{_id:'k', parts:" + list + "}" : "{id:{S:'k'}, parts:{L:" + list + "}}";
  }

  private String part(String members) {
    String json = members.replace(' ', ',');
    return mongo
        ? "{" + json.replace('=', ':') + "}"
        : "{M:{"
            + json.replaceAll("=('\\w+')", ":{S:$1}").replaceAll("=(\\d+)", ":{N:'$1'}")
            + "}}";
  }

  private static Update<PartialKit> count(String code, int count) {
    return Update.updateElement(
        PartialKit.PARTS, PartialPart.CODE, code, Update.set(PartialPart.COUNT, count));
  }

  @Test
  void fieldsThatTheModelLacksStayWithTheirElements() {
    table.put(row("code='a' n=1 x=1", "code='b' n=2 x=2", "code='c' n=3 x=3"));

    table
        .dao()
        .update(
            "k",
            count("b", 9)
                .and(Update.removeElement(PartialKit.PARTS, PartialPart.CODE, "a"))
                .and(
                    Update.appendElementFrom(
                        PartialKit.PARTS,
                        PartialPart.CODE,
                        JsonHelper.create("{code:'a', count:1}", PartialPart.class)
                            .allowing(PartialPart.CODE, PartialPart.COUNT))));

    assertThat(table.stored())
        .isEqualTo(table.parse(row("code='b' n=9 x=2", "code='c' n=3 x=3", "code='a' n=1")));
  }

  @Test
  void anElementThatDoesNotLoadIsKeptAndCanBeMendedOrRemoved() {
    table.put(row("code='a' n='one'", "code='b' n='two' x=2", "code='c' n=3"));
    assertThatExceptionOfType(DataMappingException.class).isThrownBy(() -> table.dao().load("k"));

    table.dao().update("k", count("c", 4));
    assertThat(table.stored())
        .isEqualTo(table.parse(row("code='a' n='one'", "code='b' n='two' x=2", "code='c' n=4")));

    table
        .dao()
        .update(
            "k", Update.removeElement(PartialKit.PARTS, PartialPart.CODE, "a").and(count("b", 2)));
    assertThat(table.stored()).isEqualTo(table.parse(row("code='b' n=2 x=2", "code='c' n=4")));
  }
}
