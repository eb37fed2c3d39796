package io.stardao.memory;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.Schema;
import io.stardao.dao.internal.Store;
import io.stardao.dao.internal.StoreKind;
import io.stardao.exception.InvalidModelException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/**
 * A DAO with no server, which behaves as those of the real stores do. It holds rows in their stored
 * form, so a mutable model cannot change one. It has no limit on size, and its rows never expire.
 *
 * @param <M> the model
 * @param <P> its partial
 * @param <K> its key
 * @param <I> the type of a user's id
 */
public class InMemoryDao<M, P, K, I> extends AbstractDao<M, P, K, I> {
  // Held here so that the rows outlive a change of context.
  private final NavigableMap<String, Map<String, Object>> rows = new ConcurrentSkipListMap<>();

  /**
   * Creates an empty DAO.
   *
   * @throws InvalidModelException if either class cannot be stored
   */
  @SuppressWarnings("deprecation") // The constructor is deprecated for applications only.
  public InMemoryDao(Class<M> modelClass, Class<P> partialClass) {
    super(StoreKind.MEMORY, modelClass, partialClass, null);
  }

  /** Creates an empty DAO with its own context. */
  @SuppressWarnings("deprecation") // The constructor is deprecated for applications only.
  public InMemoryDao(Class<M> modelClass, Class<P> partialClass, DaoContext context) {
    super(StoreKind.MEMORY, modelClass, partialClass, context);
  }

  /**
   * @deprecated Not API: this is for the library itself, and names an internal type.
   * @hidden
   */
  @Deprecated(since = "0.4.0")
  @Override
  protected Store<?, ?> openStore(Schema schema) {
    return new MemoryStore(schema, rows);
  }
}
