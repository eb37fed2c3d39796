package io.stardao.models;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.dao.Dao;
import io.stardao.jackson.JsonHelper;
import io.stardao.testing.Backend;
import java.util.List;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** A test class that runs once on each store, with models whose key is a {@code String}. */
@ParameterizedClass
@EnumSource(Backend.class)
abstract class OnEachStore {
  @Parameter Backend backend;

  <M, P> Dao<M, P, String, String> dao(Class<M> model, Class<P> partial) {
    return backend.dao(model, partial);
  }

  /** Returns a DAO that holds one row, {@code "a"}, made of these JSON members. */
  <M, P> Dao<M, P, String, String> daoWith(Class<M> model, Class<P> partial, String members) {
    Dao<M, P, String, String> dao = dao(model, partial);
    dao.create(JsonHelper.object("{id:'a', " + members + "}", partial));
    return dao;
  }

  /** Applies a client's PATCH to the row {@code "a"}, and loads the row. */
  static <M, P> M patch(Dao<M, P, String, String> dao, String json) {
    dao.update("a", JsonHelper.update(json, dao.getPartialClass()));
    return dao.load("a");
  }

  /** Returns the errors of a PATCH that must be refused, and must change nothing. */
  static List<String> refusalOf(Dao<?, ?, String, String> dao, String json) {
    String before = JsonHelper.json(dao.load("a"));
    List<String> errors = errorsOf(() -> patch(dao, json));
    assertThat(JsonHelper.json(dao.load("a"))).isEqualTo(before);
    return errors;
  }

  /** Creates the row {@code "a"} of a model that is its own partial, and loads it. */
  <M> M roundTrip(Class<M> model, M row) {
    Dao<M, M, String, String> dao = dao(model, model);
    dao.create(row);
    return dao.load("a");
  }
}
