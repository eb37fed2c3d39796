package io.stardao.spring.mongodb.internal.embedded;

import de.bwaldvogel.mongo.backend.Utils;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import io.stardao.spring.internal.MisconfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.MVStoreTool;

/**
 * Keeps the embedded server's data in a file, which holds every write before it is acknowledged.
 */
final class FileBackend extends EmbeddedBackend {
  private static final String PROPERTY = "spring.stardao.mongodb.embedded.path";

  private static final long COMPACT_ABOVE_BYTES = 1 << 20;

  /** Each write appends whole pages, so they are kept small. */
  private static final int ROWS_PER_PAGE = 12;

  private final MVStore store;

  private FileBackend(MVStore store) {
    super(Clock.systemUTC());
    this.store = store;
    for (String map : List.copyOf(store.getMapNames())) {
      if (map.startsWith(FileRows.MAP_PREFIX)) {
        resolveDatabase(Utils.firstFragment(map.substring(FileRows.MAP_PREFIX.length())));
      } else if (map.startsWith("meta.")
          ? store.hasMap(FileRows.MAP_PREFIX + map.substring("meta.".length()))
          : map.contains("._index_")) {
        // Earlier releases kept sizes and indexes in the file, and would trust them if they stayed.
        store.removeMap(map);
      }
    }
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
      // A commit in the background could save half of a command.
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

  MVStore getMvStore() {
    return store;
  }

  @Override
  Rows openRows(String namespace) {
    return new FileRows(store, namespace);
  }

  @Override
  long fileSize() {
    return store.getFileStore().size();
  }

  @Override
  public synchronized void close() {
    super.close();
    store.close();
  }

  @Override
  public synchronized Document handleMessage(MongoMessage message) {
    try {
      return super.handleMessage(message);
    } catch (OutOfMemoryError | MVStoreException halfDone) {
      // Half of a command must not reach the file.
      store.closeImmediately();
      throw halfDone;
    } finally {
      if (!store.isClosed() && store.hasUnsavedChanges()) {
        store.commit();
      }
    }
  }
}
