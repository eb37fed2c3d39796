package io.stardao.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestDynamo;
import io.stardao.testing.TestMongo;
import jakarta.validation.constraints.Size;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.springframework.data.mongodb.MongoTransactionManager;
import org.springframework.data.mongodb.core.MongoTemplate;
import org.springframework.transaction.support.TransactionTemplate;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbTable;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;
import software.amazon.awssdk.enhanced.dynamodb.model.IgnoreNullsMode;

/** Runs what the README's table says of the two peer libraries, as they come. */
class ComparisonTest {
  @DynamoDbBean
  public static class Note {
    private String id;

    @Size(max = 3)
    private String title;

    private String text;

    static Note of(String id, String title, String text) {
      Note note = new Note();
      note.id = id;
      note.title = title;
      note.text = text;
      return note;
    }

    @DynamoDbPartitionKey
    public String getId() {
      return id;
    }

    public void setId(String id) {
      this.id = id;
    }

    public String getTitle() {
      return title;
    }

    public void setTitle(String title) {
      this.title = title;
    }

    public String getText() {
      return text;
    }

    public void setText(String text) {
      this.text = text;
    }
  }

  private static void showsTheTablesRows(Function<String, Note> load, Consumer<Note> save) {
    save.accept(Note.of("new", "too long", "t"));
    assertThat(load.apply("new").getTitle())
        .as("an unknown id, an invalid value")
        .isEqualTo("too long");

    Note first = load.apply("new");
    Note second = load.apply("new");
    first.setTitle("one");
    second.setText("two");
    save.accept(first);
    save.accept(second);
    assertThat(load.apply("new").getTitle()).as("the first writer's change").isEqualTo("too long");
  }

  @Test
  void springDataSaves() {
    try (MongoClient client = MongoClients.create(TestMongo.uri())) {
      MongoTemplate template = new MongoTemplate(client, TestMongo.database(client).getName());
      String notes = TestMongo.newCollection().getNamespace().getCollectionName();
      showsTheTablesRows(
          id -> template.findById(id, Note.class, notes), note -> template.save(note, notes));
    }
  }

  @Test
  void theEnhancedClientUpdatesItems() {
    DynamoDbTable<Note> notes =
        DynamoDbEnhancedClient.builder()
            .dynamoDbClient(TestDynamo.client())
            .build()
            .table(TestDynamo.newTableName(), TableSchema.fromBean(Note.class));
    notes.createTable();
    TestDynamo.client().waiter().waitUntilTableExists(table -> table.tableName(notes.tableName()));
    Function<String, Note> load =
        id -> notes.getItem(get -> get.key(key -> key.partitionValue(id)).consistentRead(true));
    showsTheTablesRows(load, notes::updateItem);

    notes.updateItem(
        update ->
            update.item(Note.of("new", "one", null)).ignoreNullsMode(IgnoreNullsMode.SCALAR_ONLY));
    assertThat(load.apply("new").getText()).as("a null while nulls are ignored").isEqualTo("two");
  }

  @Test
  @RealMongo
  void springsTransactionFailsIfItsRowChanges() {
    try (MongoClient client = MongoClients.create(TestMongo.uri())) {
      MongoTemplate template = new MongoTemplate(client, TestMongo.database(client).getName());
      MongoCollection<Document> other = TestMongo.newCollection();
      String notes = other.getNamespace().getCollectionName();
      template.save(Note.of("a", "one", "t"), notes);
      TransactionTemplate transactions =
          new TransactionTemplate(new MongoTransactionManager(template.getMongoDatabaseFactory()));

      assertThatThrownBy(
              () ->
                  transactions.executeWithoutResult(
                      status -> {
                        Note read = template.findById("a", Note.class, notes);
                        other.updateOne(Filters.eq("a"), Updates.set("text", "changed"));
                        read.setTitle("two");
                        template.save(read, notes);
                      }))
          .hasMessageContaining("WriteConflict");
    }
  }

  @Test
  void theEnhancedClientsTransactionOverwritesAChange() {
    DynamoDbEnhancedClient client =
        DynamoDbEnhancedClient.builder().dynamoDbClient(TestDynamo.client()).build();
    DynamoDbTable<Note> notes =
        client.table(TestDynamo.newTableName(), TableSchema.fromBean(Note.class));
    notes.createTable();
    TestDynamo.client().waiter().waitUntilTableExists(table -> table.tableName(notes.tableName()));
    notes.putItem(Note.of("a", "one", "t"));

    Note read = notes.getItem(Note.of("a", null, null));
    notes.updateItem(Note.of("a", "one", "changed"));
    read.setTitle("two");
    client.transactWriteItems(writes -> writes.addUpdateItem(notes, read));

    assertThat(notes.getItem(read).getText()).isEqualTo("t");
  }
}
