package com.example.orgs;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import io.stardao.mongodb.AbstractMongoDao;
import java.util.List;
import org.bson.types.ObjectId;

public class OrgDao extends AbstractMongoDao<Org, PartialOrg, ObjectId, String> {
  public OrgDao(MongoDatabase database) {
    super(Org.class, PartialOrg.class, database.getCollection("org_rows"));
  }

  @Override
  public List<IndexModel> getIndexes() {
    return List.of(new IndexModel(Indexes.ascending("slug"), new IndexOptions().unique(true)));
  }
}
