package io.stardao.spring;

import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.Org;
import io.stardao.testing.PartialOrg;
import java.util.List;
import org.bson.Document;
import org.springframework.beans.factory.annotation.Autowired;

/** A DAO as a user writes it, with a unique index on the slug. */
public class OrgDao extends AbstractMongoDao<Org, PartialOrg, Long, String> {
  @Autowired
  public OrgDao(MongoDatabase database) {
    this(database.getCollection("secret_table"));
  }

  public OrgDao(MongoCollection<Document> collection) {
    super(Org.class, PartialOrg.class, collection);
  }

  @Override
  public List<IndexModel> getIndexes() {
    return List.of(new IndexModel(Indexes.ascending("slug"), new IndexOptions().unique(true)));
  }

  public Org loadBySlug(String slug) {
    return loadByQuery(Filters.eq("slug", slug));
  }
}
