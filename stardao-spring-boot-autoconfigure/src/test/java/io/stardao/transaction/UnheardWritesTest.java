package io.stardao.transaction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.mongodb.client.model.Updates;
import io.stardao.annotation.Id;
import io.stardao.dao.DaoContext;
import io.stardao.exception.DataMappingException;
import io.stardao.model.FieldRef;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.TestMongo;
import io.stardao.update.Update;
import java.util.List;
import org.bson.Document;
import org.junit.jupiter.api.Test;

/** A write that a listener could not be told of is refused. */
class UnheardWritesTest {
  record Tally(@Id String id, int count) {}

  private static final class Tallies extends AbstractMongoDao<Tally, Tally, String, String> {
    Tallies() {
      super(
          Tally.class,
          Tally.class,
          TestMongo.newCollection(),
          DaoContext.builder().writeListener(Tally.class, change -> {}).build());
    }

    Tally addOne(String id) {
      return updateNative(id, Updates.inc("count", 1));
    }

    Document put(Object count) {
      Document row = new Document("_id", "a").append("count", count);
      getCollection().insertOne(row);
      return row;
    }
  }

  private final Tallies tallies = new Tallies();

  @Test
  void aNativeUpdate() {
    Document row = tallies.put(1);

    assertThatIllegalStateException()
        .isThrownBy(() -> tallies.addOne("a"))
        .withMessageContaining("WriteListener");
    assertThat(tallies.getCollection().find()).containsExactly(row);
  }

  @Test
  void aWriteToARowThatDoesNotLoad() {
    Document row = tallies.put(List.of("no number"));

    assertThatExceptionOfType(DataMappingException.class)
        .isThrownBy(
            () ->
                tallies.update(
                    "a", Update.set(FieldRef.of(Tally.class, "count", Integer.class), 2)));
    assertThatExceptionOfType(DataMappingException.class).isThrownBy(() -> tallies.delete("a"));
    assertThat(tallies.getCollection().find()).containsExactly(row);
  }
}
