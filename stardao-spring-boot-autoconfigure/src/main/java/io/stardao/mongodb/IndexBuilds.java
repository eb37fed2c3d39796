package io.stardao.mongodb;

import com.mongodb.MongoCommandException;
import com.mongodb.MongoNamespace;
import com.mongodb.ReadPreference;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.IndexModel;
import com.mongodb.client.model.Projections;
import io.stardao.exception.DataUnavailableException;
import io.stardao.mongodb.internal.Routed;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.bson.Document;
import org.bson.RawBsonDocument;

/** Starts index builds and watches them, without ever giving the server a reason to abort one. */
record IndexBuilds(MongoCollection<Document> collection, MongoErrors errors) {
  private static final int NAMESPACE_EXISTS = 48;

  /**
   * Creates indexes, and returns false if that has not finished in time. A time limit would travel
   * to the server, which then aborts the build. So the command has none, and waits on another
   * thread.
   */
  boolean create(List<IndexModel> indexes, Duration wait) {
    MongoCollection<?> current = Routed.current(collection);
    MongoCollection<?> unlimited =
        current.getTimeout(TimeUnit.MILLISECONDS) == null
            ? current
            : current.withTimeout(0, TimeUnit.MILLISECONDS);
    MongoNamespace namespace = current.getNamespace();
    FutureTask<Boolean> build =
        new FutureTask<>(() -> isAt(unlimited, namespace) && send(unlimited, indexes));
    Thread thread = new Thread(build, "stardao-index-build");
    thread.setDaemon(true);
    thread.start();
    try {
      return build.get(wait.toNanos(), TimeUnit.NANOSECONDS) || send(unlimited, indexes);
    } catch (TimeoutException stillBuilding) {
      return false;
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new DataUnavailableException(false, e);
    }
  }

  /** An application's own proxy may route by thread, and then only the caller's thread may send. */
  private static boolean isAt(MongoCollection<?> collection, MongoNamespace namespace) {
    try {
      return namespace.equals(collection.getNamespace());
    } catch (RuntimeException noTenant) {
      return false;
    }
  }

  private boolean send(MongoCollection<?> target, List<IndexModel> indexes) {
    try {
      errors.resending(() -> target.createIndexes(indexes));
    } catch (MongoCommandException e) {
      if (e.getCode() != NAMESPACE_EXISTS) {
        throw e;
      }
      // Another instance created the collection in the same moment.
      errors.resending(() -> target.createIndexes(indexes));
    }
    return true;
  }

  /**
   * An unfinished index is listed like any other, but no query may name it. Asking so needs no
   * right beyond reading.
   */
  boolean isBuilding(IndexSpec index) {
    if (!index.isOrdinary() || index.is("hidden")) {
      return false;
    }
    try {
      errors.resending(
          () ->
              Routed.current(collection)
                  .withReadPreference(ReadPreference.primary())
                  .find(index.filter(), RawBsonDocument.class)
                  .projection(Projections.include(BsonFormat.ID))
                  .hintString(index.name())
                  .first());
      return false;
    } catch (MongoCommandException e) {
      if (MongoFailure.of(e) != MongoFailure.NO_INDEX) {
        throw e;
      }
      return !index.is("sparse") || !isStrictApi();
    }
  }

  /** Under the strict Stable API no query may name a sparse index, nor ask for record ids. */
  private boolean isStrictApi() {
    try {
      Routed.current(collection).find(RawBsonDocument.class).showRecordId(true).first();
      return false;
    } catch (MongoCommandException e) {
      return MongoFailure.of(e) == MongoFailure.OUTSIDE_STRICT_API;
    }
  }
}
