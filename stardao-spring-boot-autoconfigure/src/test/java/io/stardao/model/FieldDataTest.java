package io.stardao.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.testing.Org;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FieldDataTest {
  private final FieldData data = FieldData.of(Org.class);

  @Test
  void findsEachRole() {
    assertThat(
            Stream.of(
                    data.getId(),
                    data.getCreatedAt(),
                    data.getCreatedBy(),
                    data.getUpdatedAt(),
                    data.getUpdatedBy(),
                    data.getVersion())
                .map(Field::getName))
        .containsExactly("id", "createdAt", "createdBy", "updatedAt", "updatedBy", "version");
    assertThat(data.getSortKey()).isNull();
  }

  @Test
  void describesEachPropertyInItsDeclaredOrder() {
    assertThat(data.getFields().values())
        .extracting(
            field ->
                List.<Object>of(
                    field.getName(),
                    field.getStorageName(),
                    field.getType(),
                    field.isOptional(),
                    field.isCreatable(),
                    field.isUpdatable()))
        .startsWith(
            List.of("id", "id", Long.class, false, false, false),
            List.of("name", "name", String.class, false, true, true),
            List.of("slug", "slug", String.class, false, true, false))
        .contains(List.of("website", "url", String.class, true, true, true));
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Nullable {}

  @SuppressWarnings("ArrayRecordComponent")
  record Marked(
      @org.jspecify.annotations.Nullable String typeUse,
      @Nullable String declaration,
      byte @org.jspecify.annotations.Nullable [] array,
      OptionalLong primitive,
      List<@org.jspecify.annotations.Nullable String> onlyElements) {}

  @Test
  void anyNullableAnnotationMakesAPropertyOptional() {
    assertThat(FieldData.of(Marked.class).getFields().values())
        .extracting(Field::isOptional)
        .containsExactly(true, true, true, true, false);
  }
}
