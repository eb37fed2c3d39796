package io.stardao.mapping.peers;

import static io.stardao.annotation.StoredLike.Mapper.ENHANCED_CLIENT;
import static io.stardao.annotation.StoredLike.Mapper.SPRING_DATA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.stardao.annotation.Id;
import io.stardao.annotation.Indexed;
import io.stardao.annotation.SortKey;
import io.stardao.annotation.StorageName;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Updatable;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.exception.InvalidModelException;
import io.stardao.memory.InMemoryDao;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bson.BsonString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.data.annotation.ReadOnlyProperty;
import org.springframework.data.annotation.Transient;
import org.springframework.data.convert.ValueConverter;
import org.springframework.data.geo.Point;
import org.springframework.data.mongodb.core.mapping.DBRef;
import org.springframework.data.mongodb.core.mapping.Document;
import org.springframework.data.mongodb.core.mapping.DocumentReference;
import org.springframework.data.mongodb.core.mapping.Field;
import org.springframework.data.mongodb.core.mapping.FieldType;
import org.springframework.data.mongodb.core.mapping.Unwrapped;
import software.amazon.awssdk.enhanced.dynamodb.extensions.annotations.*;
import software.amazon.awssdk.enhanced.dynamodb.extensions.annotations.DynamoDbVersionAttribute;
import software.amazon.awssdk.enhanced.dynamodb.internal.converter.attribute.StringAttributeConverter;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.*;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbConvertedBy;
import tools.jackson.databind.module.SimpleModule;

class UnmatchedModelsTest {
  /** What the refusal of a model must say. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Says {
    String value();
  }

  @Retention(RetentionPolicy.RUNTIME)
  @Field
  @interface Column {
    String value();
  }

  record Part(String name) {}

  record Owner(@DBRef Part part) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  sealed interface Pet {}

  record Cat(String name) implements Pet {}

  @Says("'owners.part' has @DBRef")
  @StoredLike(SPRING_DATA)
  record Reference(String id, List<Owner> owners) {}

  @Says("'part' has @DocumentReference")
  @StoredLike(SPRING_DATA)
  record Linked(String id, @DocumentReference Part part) {}

  @Says("'part' has @Field")
  @StoredLike(SPRING_DATA)
  record Composed(String id, @Column("p") Part part) {}

  @Says("'text' has @ValueConverter")
  @StoredLike(SPRING_DATA)
  record Converted(String id, @ValueConverter String text) {}

  @Says("'part' has @Unwrapped")
  @StoredLike(SPRING_DATA)
  record Inlined(String id, @Unwrapped(onEmpty = Unwrapped.OnEmpty.USE_EMPTY) Part part) {}

  @Says("'text' has @ReadOnlyProperty")
  @StoredLike(SPRING_DATA)
  record ReadOnly(String id, @ReadOnlyProperty String text) {}

  @Says("'at' holds a java.time.OffsetDateTime")
  @StoredLike(SPRING_DATA)
  record Offset(String id, OffsetDateTime at) {}

  @Says("'pet' holds a")
  @StoredLike(SPRING_DATA)
  record Polymorphic(String id, Pet pet) {}

  @Says("'at' holds a org.springframework.data.geo.Point")
  @StoredLike(SPRING_DATA)
  record Geo(String id, Point at) {}

  @Says("'byTier' holds a")
  @StoredLike(SPRING_DATA)
  record UnreadableKeys(String id, Map<RandomValues.Tier, String> byTier) {}

  @Says("'text' holds a java.util.Optional")
  @StoredLike(SPRING_DATA)
  @Document
  record Maybe(String id, Optional<String> text) {}

  @Says("'at' has the target type INT64")
  @StoredLike(SPRING_DATA)
  record Target(String id, @Field(targetType = FieldType.INT64) Instant at) {}

  @Says("'kind' is stored by Spring Data")
  @StoredLike(SPRING_DATA)
  static class Constant {
    public String id;
    public final String kind = "constant";
  }

  @Says("'id' is the key, but holds an object")
  @StoredLike(SPRING_DATA)
  record Composite(Part id) {}

  static class Labels extends HashMap<String, String> {}

  @Says("'labels' holds a")
  @StoredLike(SPRING_DATA)
  record Labelled(String id, Labels labels) {}

  @Says("'at' holds a org.springframework.data.mongodb.core.geo.GeoJsonPoint")
  @StoredLike(SPRING_DATA)
  record GeoJson(String id, org.springframework.data.mongodb.core.geo.GeoJsonPoint at) {}

  @Says("'part' has @DBRef")
  @StoredLike(SPRING_DATA)
  record HiddenReference(String id, @JsonIgnore @DBRef Part part) {}

  @Says("'text' is left out")
  @StoredLike(SPRING_DATA)
  record Dropped(String id, @Updatable @Transient String text) {}

  @Says("'text' has a @StorageName")
  @StoredLike(SPRING_DATA)
  @Document
  record TwoNames(String id, @StorageName("t") String text) {}

  @Says("'key' is the key")
  @StoredLike(SPRING_DATA)
  @Document
  record OtherKey(@Id String key) {}

  @Says("'year' is a @SortKey")
  @StoredLike(SPRING_DATA)
  record Sorted(String id, @SortKey int year) {}

  @Says("'at' is a LocalTime")
  @StoredLike(SPRING_DATA)
  record Timed(String id, @Indexed LocalTime at) {}

  record Audit(@org.springframework.data.annotation.LastModifiedDate Instant changed) {}

  @Says("'audit.changed' is a nested stamp")
  @StoredLike(SPRING_DATA)
  record Audited(String id, Audit audit) {}

  @Says("zone 'Mars'")
  @StoredLike(value = SPRING_DATA, zone = "Mars")
  record Nowhere(String id) {}

  @Says("has a zone")
  @StoredLike(value = ENHANCED_CLIENT, zone = "UTC")
  record Zoned(String id) {}

  @Says("'part' has @DynamoDbFlatten")
  @StoredLike(ENHANCED_CLIENT)
  record Flattened(String id, @DynamoDbFlatten Part part) {}

  @Says("'text' has @DynamoDbConvertedBy")
  @StoredLike(ENHANCED_CLIENT)
  record ConvertedBy(String id, @DynamoDbConvertedBy(StringAttributeConverter.class) String text) {}

  @Says("it has @DynamoDbBean")
  @StoredLike(ENHANCED_CLIENT)
  @DynamoDbBean(converterProviders = {})
  record Providers(String id) {}

  @Says("'hits' has @DynamoDbAtomicCounter")
  @StoredLike(ENHANCED_CLIENT)
  record Counted(String id, @DynamoDbAtomicCounter Long hits) {}

  @Says("'version' has @DynamoDbVersionAttribute")
  @StoredLike(ENHANCED_CLIENT)
  record Striding(String id, @DynamoDbVersionAttribute(incrementBy = 2) Long version) {}

  @Says("'at' holds a java.util.Date")
  @StoredLike(ENHANCED_CLIENT)
  record Dated(String id, Date at) {}

  @Says("'parts' holds a java.util.Set")
  @StoredLike(ENHANCED_CLIENT)
  record Parts(String id, Set<Part> parts) {}

  @Says("'extras' holds a java.lang.Object")
  @StoredLike(ENHANCED_CLIENT)
  record Untyped(String id, Map<String, Object> extras) {}

  @Says("does not sort")
  @StoredLike(ENHANCED_CLIENT)
  record ByInstant(String id, @Indexed(sortBy = "at") String user, Instant at) {}

  static Stream<Class<?>> models() {
    return Arrays.stream(UnmatchedModelsTest.class.getDeclaredClasses())
        .filter(type -> type.isAnnotationPresent(StoredLike.class));
  }

  @ParameterizedTest
  @MethodSource("models")
  <M> void whatCannotBeMatchedIsRefusedWhenTheDaoIsBuilt(Class<M> model) {
    assertThatThrownBy(() -> new InMemoryDao<>(model, model))
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining(model.getAnnotation(Says.class).value());
  }

  @Test
  void aStorageModuleStandsInForAConverter() {
    SimpleModule module =
        new SimpleModule()
            .addSerializer(
                OffsetDateTime.class, tools.jackson.databind.ser.std.ToStringSerializer.instance);
    Dao<Offset, Offset, String, String> dao =
        Backend.MONGODB.dao(
            Offset.class, Offset.class, DaoContext.builder().storageModules(module).build());

    dao.create(new Offset("a", OffsetDateTime.parse("2024-03-01T10:00Z")));

    assertThat(new RawTable<>(dao).stored().get("at"))
        .isEqualTo(new BsonString("2024-03-01T10:00Z"));
  }
}
