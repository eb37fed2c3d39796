package io.stardao.mongodb;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Collation;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import io.stardao.dao.Dao;
import io.stardao.exception.DataBatchException;
import io.stardao.exception.DataConflictException;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import io.stardao.testing.RealMongo;
import io.stardao.testing.TestMongo;
import io.stardao.update.Update;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.bson.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that the server itself refuses, and the fields that the answer names. */
@RealMongo
class MongoRefusalsTest {
  private static final String INVALID = " breaks the store's own validation rules";

  private final MongoCollection<Document> collection =
      TestMongo.database().getCollection(UUID.randomUUID().toString());
  private final Dao<Org, PartialOrg, Long, String> orgs =
      new AbstractMongoDao<>(Org.class, PartialOrg.class, collection) {};

  private void create(String options) {
    Document command = new Document("create", collection.getNamespace().getCollectionName());
    command.putAll(Document.parse(options));
    TestMongo.database().runCommand(command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {$jsonSchema: {properties: {url: {maxLength: 3}}}}                            | {website: 'example'}                          | website
          {$jsonSchema: {properties: {address: {required: ['postcode']}}}}              | {address: {street: 'a', city: 'b'}}           | address.zip
          {$jsonSchema: {properties: {address: {properties: {city: {enum: ['x']}}}}}}   | {address: {street: 'a', city: 'b'}}           | address.city
          {$jsonSchema: {properties: {tags: {items: {maxLength: 1}}}}}                  | {tags: ['a', 'bb']}                           | tags
          {$jsonSchema: {properties: {counter: {anyOf: [{maximum: 1}, {minimum: 9}]}}}} | {counter: 5}                                  | counter
          {$jsonSchema: {properties: {settings: {maxProperties: 1}}}}                   | {settings: {propertyName: 'x', details: 'y'}} | settings
          {counter: {$ne: 5}, url: {$ne: 'x'}}                                          | {counter: 5, website: 'x'}                    | counter website
          {$expr: {$ne: ['$counter', 5]}}                                               | {counter: 5}                                  | The_row
          """)
  void aValidatorsRefusalNamesTheFieldsAsTheClientDoes(
      String validator, String patch, String fields) {
    create("{validator: " + validator + "}");
    long id = orgs.create(Org.acme().build()).id();
    List<String> expected =
        Stream.of(fields.split(" ", -1)).map(field -> field.replace('_', ' ') + INVALID).toList();

    assertThat(errorsOf(() -> orgs.update(id, Org.patch(patch)))).isEqualTo(expected);
    assertThat(errorsOf(() -> orgs.updateAndLoad(id, Org.patch(patch)))).isEqualTo(expected);
  }

  @Test
  void aValidatorsRefusalOfANewRowNamesTheField() {
    create("{validator: {$jsonSchema: {required: ['url']}}}");

    assertThat(errorsOf(() -> orgs.create(Org.acme().build())))
        .containsExactly("website" + INVALID);
    assertThatExceptionOfType(DataBatchException.class)
        .isThrownBy(
            () -> orgs.createAll(List.of(Org.acme().website("x").build(), Org.acme().build())))
        .satisfies(batch -> assertThat(batch.getFailures().get(1)).hasMessage("website" + INVALID));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{clusteredIndex: {key: {_id: 1}, unique: true}}",
        "{clusteredIndex: {key: {_id: 1}, unique: true, name: 'mine'}, collation: {locale: 'en'}}"
      })
  void aDuplicateIdIsNamedInEveryKindOfCollection(String options) {
    create(options);
    orgs.initTable();
    orgs.create(Org.acme().id(1L).build());

    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> orgs.create(Org.acme().id(1L).build()))
        .satisfies(conflict -> assertThat(conflict.getFields()).containsExactly("id"));
  }

  @Test
  void aDuplicateIsNamedFromTheIndexAndNotFromTheClientsValue() {
    collection.createIndex(
        Indexes.compoundIndex(Indexes.ascending("url"), Indexes.descending("address.postcode")),
        new IndexOptions().unique(true).collation(Collation.builder().locale("en").build()));
    PartialOrg org = Org.acme().website("index: name_1 dup key").build();
    orgs.create(org);

    assertThatExceptionOfType(DataConflictException.class)
        .isThrownBy(() -> orgs.create(org))
        .withMessage("Another Org has the same website and address.zip");
  }

  @Test
  void anUpdateThatGrowsTheRowPastItsLimitIsRefused() {
    String half = "x".repeat(9_000_000);
    long id = orgs.create(Org.acme().plan(half).build()).id();

    assertThat(errorsOf(() -> orgs.updateAndLoad(id, Update.set(PartialOrg.WEBSITE, half))))
        .containsExactly("The row is larger than MongoDB's limit of 16 MB for a document");
  }
}
