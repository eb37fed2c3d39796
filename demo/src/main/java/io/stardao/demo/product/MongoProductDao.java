package io.stardao.demo.product;

import static com.mongodb.client.model.Filters.and;
import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.gte;
import static com.mongodb.client.model.Filters.lte;
import static com.mongodb.client.model.Sorts.ascending;

import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Indexes;
import io.stardao.dao.Results;
import io.stardao.mongodb.AbstractMongoDao;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Repository;

@Profile("!dynamodb")
@Repository
class MongoProductDao extends AbstractMongoDao<Product, PartialProduct, UUID, String>
    implements ProductDao {
  MongoProductDao(MongoDatabase db) {
    super(Product.class, PartialProduct.class, db.getCollection("product"));
  }

  // docs:start query
  @Override
  public List<IndexModel> getIndexes() {
    // Pages break ties by _id, so the index ends in it.
    return List.of(new IndexModel(Indexes.ascending("category", "price", "_id")));
  }

  @Override
  public Results<Product, String> findByCategory(
      String category, @Nullable String cursor, int limit) {
    return findPage(eq("category", category), ascending("price"), cursor, limit);
  }

  // docs:end query

  @Override
  public Results<Product, String> findLowStock(int threshold, @Nullable String cursor, int limit) {
    return findPage(lte("stockQuantity", threshold), null, cursor, limit);
  }

  @Override
  public Results<Product, String> findByPrice(
      BigDecimal min, BigDecimal max, @Nullable String cursor, int limit) {
    return findPage(and(gte("price", min), lte("price", max)), null, cursor, limit);
  }
}
