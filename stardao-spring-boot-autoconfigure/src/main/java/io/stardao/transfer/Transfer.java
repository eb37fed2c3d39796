package io.stardao.transfer;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.dao.internal.Engine;
import io.stardao.exception.DataException;
import io.stardao.transaction.internal.Transaction;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.exc.JacksonIOException;

/**
 * Exports, imports and copies a DAO's rows, with their ids, stamps and versions, in constant
 * memory.
 *
 * <pre>{@code
 * Transfer.of(orgs).exportTo(Path.of("orgs.jsonl"));
 * Transfer.of(orgs).replaceExisting(true).importFrom(Path.of("orgs.jsonl"));
 * Transfer.of(mongoOrgs).copyTo(dynamoOrgs);
 * }</pre>
 *
 * <p>An import or a copy is not atomic, and can be run again after an interruption without making
 * duplicates. It restores rows, so it checks neither permissions nor constraints and does not call
 * an overridden {@code create}. Immutable and thread-safe: each option returns a new instance.
 *
 * @param <M> the model
 */
public final class Transfer<M> {
  private final Dao<M, ?, ?, ?> dao;
  private final Options options;

  private Transfer(Dao<M, ?, ?, ?> dao, Options options) {
    this.dao = dao;
    this.options = options;
  }

  /**
   * Returns a transfer of the rows of {@code dao}, with the default options.
   *
   * @throws IllegalArgumentException if it does not extend one of Stardao's DAO classes
   */
  public static <M> Transfer<M> of(Dao<M, ?, ?, ?> dao) {
    return new Transfer<>(own(dao), new Options(false, false, 0, null));
  }

  /** Says whether a row overwrites the stored one with its id, whole. By default it is skipped. */
  public Transfer<M> replaceExisting(boolean replace) {
    return new Transfer<>(
        dao,
        new Options(replace, options.ignoreUnknown(), options.maxBadRows(), options.listener()));
  }

  /**
   * Says whether an import drops the fields that the model lacks. By default a row with a value in
   * one is a bad row.
   */
  public Transfer<M> ignoreUnknownFields(boolean ignore) {
    return new Transfer<>(
        dao, new Options(options.replace(), ignore, options.maxBadRows(), options.listener()));
  }

  /**
   * Lets an import or a copy go on past this many bad rows, which its report then lists. By default
   * the first one stops it.
   *
   * @throws IllegalArgumentException if {@code max} is negative
   */
  public Transfer<M> maxBadRows(int max) {
    if (max < 0) {
      throw new IllegalArgumentException("maxBadRows must not be negative, but is " + max);
    }
    return new Transfer<>(
        dao, new Options(options.replace(), options.ignoreUnknown(), max, options.listener()));
  }

  /**
   * Sends the totals so far to {@code listener}, on the calling thread, after each batch and at the
   * end. What it throws stops the run. By default, rows and rate are logged every five seconds.
   */
  public Transfer<M> onProgress(Consumer<? super TransferReport> listener) {
    return new Transfer<>(
        dao,
        new Options(
            options.replace(),
            options.ignoreUnknown(),
            options.maxBadRows(),
            requireNonNull(listener)));
  }

  /**
   * Writes every row to {@code file} as JSON Lines in UTF-8, packed with gzip if its name ends in
   * {@code .gz}. The file appears, or replaces an earlier one, only when it is complete. Where the
   * file system has owners, only its owner may read it.
   *
   * @throws TransferException if the store or the file fails, or a row does not fit the model
   */
  public TransferReport exportTo(Path file) {
    return run(
        engineOf(dao),
        "Export",
        " to " + file,
        progress -> WholeFile.write(file, out -> export(out, progress)));
  }

  /**
   * Writes every row to {@code out} as JSON Lines in UTF-8, and leaves it open.
   *
   * @throws TransferException if the store or the stream fails, or a row does not fit the model
   */
  public TransferReport exportTo(OutputStream out) {
    return run(engineOf(dao), "Export", "", progress -> export(out, progress));
  }

  /**
   * Stores the rows in {@code file}: JSON Lines, one JSON array, or what MongoDB's and DynamoDB's
   * own tools export; in any form of Unicode, and with or without gzip.
   *
   * @throws TransferException if the store or the file fails, or there are too many bad rows. What
   *     was stored until then stays
   */
  public TransferReport importFrom(Path file) {
    return run(
        engineOf(dao),
        "Import",
        " from " + file,
        progress -> {
          try (InputStream in = Files.newInputStream(file)) {
            read(in, progress);
          }
        });
  }

  /**
   * Stores the rows in {@code in} as {@link #importFrom(Path)} does, and leaves it open.
   *
   * @throws TransferException if the store or the stream fails, or there are too many bad rows
   */
  public TransferReport importFrom(InputStream in) {
    return run(engineOf(dao), "Import", "", progress -> read(in, progress));
  }

  /**
   * Stores every row in {@code target}, whose table must exist and may be in another store.
   *
   * @throws TransferException if either store fails, a row does not fit the model, or the target
   *     refuses too many. What was stored until then stays
   * @throws IllegalArgumentException if the target does not extend one of Stardao's DAO classes
   */
  public TransferReport copyTo(Dao<M, ?, ?, ?> target) {
    Engine<?, ?> engine = writerOf(own(target));
    if (target.getModelClass() != dao.getModelClass()) {
      throw new IllegalArgumentException(
          "The target holds "
              + target.getModelClass().getName()
              + ", not "
              + dao.getModelClass().getName());
    }
    RowLayout layout = new RowLayout(engine.schema());
    return run(
        engine,
        "Copy",
        "",
        progress -> {
          RowBatcher batches = new RowBatcher(engine, options, progress);
          long number = 0;
          try (Stream<M> rows = dao.streamAll()) {
            for (M row : (Iterable<M>) rows::iterator) {
              batches.add(
                  new RowBatcher.Row(0, ++number, layout.shape().valuesOf(row)),
                  layout.treeOf(row));
            }
          }
          batches.flush();
        });
  }

  private void export(OutputStream out, Progress progress) {
    try (Stream<M> rows = dao.streamAll();
        RowWriter writer = new RowWriter(new RowLayout(engineOf(dao).schema()), out)) {
      rows.forEachOrdered(
          row -> {
            writer.write(row);
            progress.exported();
          });
    }
  }

  private void read(InputStream in, Progress progress) throws IOException {
    Engine<?, ?> engine = writerOf(dao);
    new Import(
            new RowLayout(engine.schema()),
            options,
            new RowBatcher(engine, options, progress),
            progress)
        .run(in);
  }

  /** The tenant is found once for the whole run, before a file is opened. */
  private TransferReport run(Engine<?, ?> engine, String operation, String place, Job job) {
    return engine.schema().tenancy().during(() -> run(operation, place, job));
  }

  private TransferReport run(String operation, String place, Job job) {
    String title = operation + " of " + dao.getModelClass().getSimpleName() + place;
    Progress progress = new Progress(title, options.listener());
    try {
      job.run(progress);
    } catch (IOException | DataException failure) {
      throw progress.stoppedBy(failure);
    } catch (JacksonIOException failure) {
      throw progress.stoppedBy(requireNonNull(failure.getCause()));
    }
    return progress.finish();
  }

  private static <M> Dao<M, ?, ?, ?> own(Dao<M, ?, ?, ?> dao) {
    if (!(requireNonNull(dao) instanceof AbstractDao)) {
      throw new IllegalArgumentException(
          dao.getClass().getName()
              + " cannot be transferred: pass the AbstractMongoDao, AbstractDynamoDao or InMemoryDao itself, not a wrapper or an interface-based proxy");
    }
    return dao;
  }

  private static Engine<?, ?> writerOf(Dao<?, ?, ?, ?> dao) {
    Transaction.refuse("An import or a copy");
    return engineOf(dao);
  }

  private static Engine<?, ?> engineOf(Dao<?, ?, ?, ?> dao) {
    return Engine.behind((AbstractDao<?, ?, ?, ?>) dao);
  }

  record Options(
      boolean replace,
      boolean ignoreUnknown,
      int maxBadRows,
      @Nullable Consumer<? super TransferReport> listener) {}

  private interface Job {
    void run(Progress progress) throws IOException;
  }
}
