package io.stardao.manual;

import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Sorts.ascending;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.UpdateManyModel;
import com.mongodb.client.model.Updates;
import com.mongodb.client.model.WriteModel;
import io.stardao.dao.Results;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.bson.Document;

// docs:start dao
class MongoBookDao extends AbstractMongoDao<Book, PartialBook, UUID, String> {
  MongoBookDao(MongoCollection<Document> collection) {
    super(Book.class, PartialBook.class, collection);
  }

  @Override
  public List<IndexModel> getIndexes() {
    return List.of(
        new IndexModel(Indexes.ascending("isbn"), new IndexOptions().unique(true)),
        new IndexModel(Indexes.ascending("shelf", "title", "_id")),
        new IndexModel(Indexes.text("title")));
  }

  Book loadByIsbn(String isbn) {
    return loadByQuery(eq("isbn", isbn));
  }

  Results<Book, String> onShelf(String shelf, String cursor, int limit) {
    return findPage(eq("shelf", shelf), ascending("title"), cursor, limit);
  }

  List<Book> search(String words) {
    return findByQuery(Filters.text(words));
  }

  Book addCopies(UUID id, int copies) {
    return updateNative(id, Updates.inc("copies", copies));
  }

  // docs:end dao

  // docs:start native
  Document explainShelf(String shelf) {
    return getCollection().find(eq("shelf", shelf)).sort(ascending("title", "_id")).explain();
  }

  int renameShelves(Map<String, String> newNames) {
    List<WriteModel<Document>> writes = new ArrayList<>();
    newNames.forEach(
        (from, to) ->
            writes.add(
                new UpdateManyModel<>(
                    eq("shelf", from),
                    Updates.combine(Updates.set("shelf", to), Updates.inc("version", 1L)))));
    return getCollection().bulkWrite(writes).getModifiedCount();
  }
  // docs:end native
}
