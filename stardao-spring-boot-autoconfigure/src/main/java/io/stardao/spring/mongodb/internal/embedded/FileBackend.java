package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.MongoDatabase;
import de.bwaldvogel.mongo.backend.Index;
import de.bwaldvogel.mongo.backend.IndexKey;
import de.bwaldvogel.mongo.backend.h2.H2Backend;
import de.bwaldvogel.mongo.backend.h2.H2Database;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import io.stardao.spring.internal.MisconfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.MVStoreTool;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the embedded server's data in a file, which holds every write before it is acknowledged.
 */
final class FileBackend extends H2Backend {
  private static final String PROPERTY = "spring.stardao.mongodb.embedded.path";

  private static final long COMPACT_ABOVE_BYTES = 1 << 20;

  /** Each write appends whole pages, so they are kept small. */
  private static final int ROWS_PER_PAGE = 12;

  private FileBackend(MVStore store) {
    super(store);
  }

  static FileBackend open(Path file) {
    try {
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (Files.isRegularFile(file) && Files.size(file) > COMPACT_ABOVE_BYTES) {
        MVStoreTool.compact(file.toRealPath().toString(), false);
      }
      // A commit in the background could save a row without its index entries.
      MVStore store =
          new MVStore.Builder()
              .fileName(file.toString())
              .keysPerPage(ROWS_PER_PAGE)
              .autoCommitDisabled()
              .autoCommitBufferSize(0)
              .open();
      // Where H2 writes over old versions, it can miss the last commit after a kill. So it only
      // appends.
      store.setReuseSpace(false);
      try {
        return new FileBackend(store);
      } catch (RuntimeException | OutOfMemoryError e) {
        store.closeImmediately();
        throw e;
      }
    } catch (IOException | MVStoreException | IllegalArgumentException e) {
      if (e instanceof MVStoreException refusal
          && refusal.getErrorCode() == DataUtils.ERROR_FILE_LOCKED) {
        throw new MisconfigurationException(
            "The embedded server's file " + file + " is in use by another application.",
            "Stop that application, or set " + PROPERTY + " to another file.",
            e);
      }
      throw new MisconfigurationException(
          "The embedded server cannot open " + file + ": " + e.getMessage(),
          "Set "
              + PROPERTY
              + " to a new file, or to one that the embedded server wrote, in a folder that can be written.",
          e);
    }
  }

  @Override
  protected MongoDatabase openOrCreateDatabase(String databaseName) {
    return new H2Database(databaseName, getMvStore(), getCursorRegistry()) {
      private @Nullable Document creating;

      @Override
      protected synchronized void addIndex(Document description) {
        // Creating the collection adds the index of its id in the middle of this.
        Document outer = creating;
        creating = description;
        super.addIndex(description);
        creating = outer;
      }

      @Override
      protected Index<Object> openOrCreateUniqueIndex(
          String collection, String name, List<IndexKey> keys, boolean sparse) {
        return PartialUniqueIndex.of(
                getFullCollectionNamespace(collection),
                name,
                keys,
                getOrCreateIndexesCollection(),
                creating)
            .orElseGet(() -> super.openOrCreateUniqueIndex(collection, name, keys, sparse));
      }
    };
  }

  @Override
  public synchronized Document handleMessage(MongoMessage message) {
    try {
      return super.handleMessage(EmbeddedMongo.withKnownCommand(message)).cloneDeeply();
    } catch (OutOfMemoryError | MVStoreException halfDone) {
      // A row may lack its index entries, and that must not reach the file.
      getMvStore().closeImmediately();
      throw halfDone;
    } finally {
      if (!getMvStore().isClosed() && getMvStore().hasUnsavedChanges()) {
        commit();
      }
    }
  }
}
