package io.stardao.mapping.peers;

import static io.stardao.annotation.StoredLike.Mapper.ENHANCED_CLIENT;
import static io.stardao.annotation.StoredLike.Mapper.SPRING_DATA;
import static io.stardao.mapping.peers.BootsSpringData.TEMPLATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Updatable;
import io.stardao.exception.InvalidModelException;
import io.stardao.jackson.JsonHelper;
import io.stardao.memory.InMemoryDao;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lombok.Data;
import lombok.Getter;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.data.geo.Point;
import org.springframework.data.mongodb.core.geo.GeoJsonPoint;
import org.springframework.data.mongodb.core.mapping.DBRef;
import org.springframework.data.mongodb.core.mapping.Document;
import software.amazon.awssdk.enhanced.dynamodb.AttributeConverter;
import software.amazon.awssdk.enhanced.dynamodb.AttributeValueType;
import software.amazon.awssdk.enhanced.dynamodb.EnhancedType;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbConvertedBy;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * A class that is refused stays as it is. The remedy is a model of the DAO's own, on the same
 * table.
 */
public class OwnModelRemedyTest {
  private static final String REMEDY = "Leave the class as it is, and give the DAO a";

  private static <M> void assertRefusedWithTheRemedy(Class<M> entity) {
    assertThatThrownBy(() -> new InMemoryDao<>(entity, entity))
        .isInstanceOf(InvalidModelException.class)
        .hasMessageContaining(REMEDY);
  }

  @Document
  record Role(String id, String name) {}

  @Document
  @StoredLike(SPRING_DATA)
  record User(String id, String name, @DBRef Role role) {}

  @StoredLike(SPRING_DATA)
  record UserRow(String id, @Updatable String name) {}

  @Test
  void aReferenceThatIsLeftOutSurvivesAPatchAndTheNextSave() {
    assertRefusedWithTheRemedy(User.class);
    SharedCollection<UserRow, UserRow> users = new SharedCollection<>(UserRow.class, UserRow.class);
    Role admin = TEMPLATE.save(new Role(null, "admin"));
    users.springDataSaves(new User("a", "Ann", admin));

    users.patch("{name:'Bo'}");
    users.springDataSaves(users.springDataLoads(User.class));

    assertThat(users.springDataLoads(User.class)).isEqualTo(new User("a", "Bo", admin));
  }

  static class Labels extends HashMap<String, String> {}

  @Document
  @StoredLike(SPRING_DATA)
  record Place(String id, Point corner, GeoJsonPoint at, Labels labels) {}

  record Xy(double x, double y) {}

  record GeoJson(String type, List<Double> coordinates) {}

  @StoredLike(SPRING_DATA)
  record PlaceRow(
      String id,
      @Updatable Xy corner,
      @Updatable GeoJson at,
      @Updatable Map<String, String> labels) {}

  @Test
  void pointsAndASubclassOfAMapAreDeclaredAsTheyAreStored() {
    assertRefusedWithTheRemedy(Place.class);
    SharedCollection<PlaceRow, PlaceRow> places =
        new SharedCollection<>(PlaceRow.class, PlaceRow.class);
    Labels labels = new Labels();
    labels.put("a", "1");
    places.springDataSaves(new Place("a", new Point(1, 2), new GeoJsonPoint(3, 4), labels));

    places.patch("{corner:{x:5}, at:{coordinates:[6, 7]}, labels:{b:'2'}}");

    labels.put("b", "2");
    assertThat(places.stored())
        .isEqualTo(
            SharedCollection.springDatasForm(
                new Place("a", new Point(5, 2), new GeoJsonPoint(6, 7), labels)));
    assertThat(places.dao().load("a").corner()).isEqualTo(new Xy(5, 2));
  }

  public static class EpochSeconds implements AttributeConverter<Instant> {
    @Override
    public AttributeValue transformFrom(Instant time) {
      return AttributeValue.fromN(Long.toString(time.getEpochSecond()));
    }

    @Override
    public Instant transformTo(AttributeValue stored) {
      return Instant.ofEpochSecond(Long.parseLong(stored.n()));
    }

    @Override
    public EnhancedType<Instant> type() {
      return EnhancedType.of(Instant.class);
    }

    @Override
    public AttributeValueType attributeValueType() {
      return AttributeValueType.N;
    }
  }

  @Data
  @DynamoDbBean
  public static class Visit {
    @Getter(onMethod_ = @DynamoDbConvertedBy(EpochSeconds.class))
    private Instant at;
  }

  @Data
  @DynamoDbBean
  @StoredLike(ENHANCED_CLIENT)
  public static class Session {
    @Getter(onMethod_ = @DynamoDbPartitionKey)
    private String id;

    @Getter(onMethod_ = @DynamoDbConvertedBy(EpochSeconds.class))
    private Instant ends;

    private Visit last;
  }

  record VisitRow(long at) {}

  @StoredLike(ENHANCED_CLIENT)
  record SessionRow(String id, long ends, VisitRow last) {}

  @Test
  void aConvertedValueIsDeclaredAsTheConverterStoresIt() {
    assertRefusedWithTheRemedy(Session.class);
    RawTable<SessionRow, SessionRow, String> sessions =
        RawTable.on(Backend.DYNAMODB, SessionRow.class, SessionRow.class);
    Session session = new Session();
    session.setId("a");
    session.setEnds(Instant.ofEpochSecond(20));
    session.setLast(new Visit());
    session.getLast().setAt(Instant.ofEpochSecond(10));

    sessions.dao().create(new SessionRow("a", 20, new VisitRow(10)));

    assertThat(sessions.stored())
        .isEqualTo(TableSchema.fromBean(Session.class).itemToMap(session, true));
  }

  @StoredLike(ENHANCED_CLIENT)
  record PrefixedRow(String id, @Updatable String name, @Nullable String byName) {
    PrefixedRow {
      byName = "NAME#" + name;
    }
  }

  @Test
  void aComputedAttributeIsComputedByTheRecordsConstructor() {
    assertRefusedWithTheRemedy(EntityStylesTest.Prefixed.class);
    RawTable<PrefixedRow, PrefixedRow, String> rows =
        RawTable.on(Backend.DYNAMODB, PrefixedRow.class, PrefixedRow.class);
    rows.dao().create(new PrefixedRow("a", "Ann", null));

    rows.dao().update("a", JsonHelper.update("{name:'Bo'}", PrefixedRow.class));

    assertThat(rows.stored().get("byName")).isEqualTo(AttributeValue.fromS("NAME#Bo"));
  }
}
