package io.stardao.spring.mongodb;

import de.bwaldvogel.mongo.MongoBackend;
import de.bwaldvogel.mongo.backend.h2.H2Backend;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import io.stardao.spring.internal.MisconfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;

/**
 * Keeps the embedded server's data in a file, which holds every write before it is acknowledged.
 */
final class FileBackend extends H2Backend {
  private static final String PROPERTY = "spring.stardao.mongodb.embedded.path";

  private FileBackend(MVStore store) {
    super(store);
  }

  static MongoBackend open(Path file) {
    try {
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      // A commit in the background could save a row without its index entries.
      MVStore store =
          new MVStore.Builder()
              .fileName(file.toString())
              .autoCommitDisabled()
              .autoCommitBufferSize(0)
              .open();
      // Every commit is synced, so the space of old versions can be used again at once.
      store.setRetentionTime(0);
      return new FileBackend(store);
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
  public synchronized Document handleMessage(MongoMessage message) {
    try {
      return super.handleMessage(EmbeddedMongo.withKnownCommand(message));
    } finally {
      if (getMvStore().hasUnsavedChanges()) {
        commit();
        getMvStore().sync();
      }
    }
  }
}
