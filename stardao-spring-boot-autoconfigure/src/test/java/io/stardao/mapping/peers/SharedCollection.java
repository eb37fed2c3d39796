package io.stardao.mapping.peers;

import static io.stardao.mapping.peers.BootsSpringData.TEMPLATE;

import io.stardao.jackson.JsonHelper;
import io.stardao.mongodb.AbstractMongoDao;
import io.stardao.testing.TestMongo;
import java.util.List;
import org.bson.Document;
import org.springframework.data.mongodb.core.query.Criteria;
import org.springframework.data.mongodb.core.query.Query;

/** A collection of one row, which a DAO and the real Spring Data both serve. */
record SharedCollection<M, P>(AbstractMongoDao<M, P, String, String> dao) {
  SharedCollection(Class<M> model, Class<P> partial) {
    this(new AbstractMongoDao<>(model, partial, TestMongo.newCollection()) {});
  }

  static Document springDatasForm(Object entity) {
    Document form = new Document();
    TEMPLATE.getConverter().write(entity, form);
    return form;
  }

  void springDataSaves(Object entity) {
    TEMPLATE.save(entity, dao.getCollectionName());
  }

  M springDataLoads() {
    return springDataLoads(dao.getModelClass());
  }

  <E> E springDataLoads(Class<E> entity) {
    return TEMPLATE.findOne(new Query(), entity, dao.getCollectionName());
  }

  List<M> springDataFinds(Criteria criteria) {
    return TEMPLATE.find(new Query(criteria), dao.getModelClass(), dao.getCollectionName());
  }

  /** Returns the row without the DAO's revision, which Spring Data passes over. */
  Document stored() {
    Document row = TEMPLATE.getCollection(dao.getCollectionName()).find().first();
    row.remove("_stardaoRevision");
    return row;
  }

  /** Creates a row from a client's body. */
  M create(String json) {
    return dao.createFrom(JsonHelper.create(json, dao.getPartialClass()));
  }

  /** Applies a client's PATCH. */
  void patch(String json) {
    dao.update(stored().get("_id").toString(), JsonHelper.update(json, dao.getPartialClass()));
  }
}
