package io.stardao.benchmarks;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Indexed;
import io.stardao.benchmarks.Tickets.Ticket;
import io.stardao.dao.Dao;
import io.stardao.repair.RowRepair;
import io.stardao.transfer.Transfer;
import io.stardao.update.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Runs each call that covers a whole table on a small and a large one, under a 128 MB heap. */
public final class Scale {
  static final int SMALL = 20_000;
  static final int LARGE = 200_000;

  private static final int CHUNK = 1000;
  private static final List<String> STEPS =
      List.of(
          "streamAll",
          "export",
          "import",
          "updateAll",
          "verify",
          "repair",
          "updateAll, row by row");

  /** A later release of {@link Ticket}, with a derived value that its rows lack. */
  @AutoPartial
  public record Searchable(
      Long id,
      @Indexed(sortBy = "createdAt") String status,
      String title,
      String search,
      Instant createdAt) {
    public Searchable {
      search = title.toLowerCase(Locale.ROOT);
    }
  }

  private final Dao<Ticket, PartialTicket, Object, String> tickets;
  private final Dao<Searchable, PartialSearchable, Object, String> later;

  private Scale(String store) {
    tickets = dao(store, Ticket.class, PartialTicket.class);
    later = dao(store, Searchable.class, PartialSearchable.class);
  }

  static void run(String store, Servers servers) {
    double[] seconds =
        Jvm.numbersFrom(
            Stream.concat(servers.options().stream(), Stream.of("-Xmx128m")).toList(),
            Scale.class,
            store);
    System.out.printf("%nSCALE_%s, -Xmx128m%n", store);
    for (int step = 0; step < STEPS.size(); step++) {
      double small = seconds[step];
      double large = seconds[step + STEPS.size()];
      System.out.printf(
          Locale.ROOT,
          "  %-22s %,d rows: %.2f s; %,d rows: %.2f s; %.1f times as long%n",
          STEPS.get(step),
          largeOn(store) / 10,
          small,
          largeOn(store),
          large,
          large / small);
    }
  }

  public static void main(String[] arguments) throws IOException {
    Scale scale = new Scale(arguments[0]);
    // The first pass only warms the JVM up, which would flatter the large table.
    int large = largeOn(arguments[0]);
    scale.measure(large / 10);
    System.out.println(scale.measure(large / 10) + " " + scale.measure(large));
    scale.tickets.dropTable();
    System.exit(0);
  }

  /** Dynalite takes a millisecond or more for each request. */
  private static int largeOn(String store) {
    return store.equals("DYNAMO") ? LARGE / 4 : LARGE;
  }

  static <P> void fill(Dao<?, P, ?, ?> dao, P row, long rows) {
    dao.dropAndInitTable();
    for (int created = 0; created < rows; created += CHUNK) {
      dao.createAll(Collections.nCopies(CHUNK, row));
    }
  }

  private static <M, P> Dao<M, P, Object, String> dao(
      String store, Class<M> model, Class<P> partial) {
    return switch (store) {
      case "MONGO" -> Servers.dao(model, partial, Servers.mongoClient());
      case "EMBEDDED" -> Servers.dao(model, partial, Servers.embeddedClient());
      case "DYNAMO" -> Servers.dao(model, partial, Servers.dynamoClient());
      default -> throw new IllegalArgumentException(store);
    };
  }

  private String measure(long rows) throws IOException {
    fill(tickets, Tickets.SAMPLE, rows);
    Path file = Files.createTempFile("stardao-scale", ".jsonl");
    Transfer<Ticket> transfer = Transfer.of(tickets).onProgress(report -> {});
    RowRepair repair = RowRepair.of(later).onProgress(report -> {});
    try {
      double streaming = seconds(() -> tickets.streamAll().count(), rows);
      double exporting = seconds(() -> transfer.exportTo(file).written(), rows);
      tickets.dropAndInitTable();
      return DoubleStream.of(
              streaming,
              exporting,
              seconds(() -> transfer.importFrom(file).written(), rows),
              seconds(
                  () ->
                      tickets.updateAll(
                          tickets.lookup(PartialTicket.STATUS, "open"),
                          Update.set(PartialTicket.AGENT, "bob")),
                  rows),
              seconds(() -> repair.verify().repaired(), rows),
              seconds(() -> repair.repair().repaired(), rows),
              seconds(
                  () ->
                      later.updateAll(
                          later.lookup(PartialSearchable.STATUS, "open"),
                          Update.set(PartialSearchable.TITLE, "No toner")),
                  rows))
          .mapToObj(Double::toString)
          .collect(Collectors.joining(" "));
    } finally {
      Files.delete(file);
    }
  }

  private static double seconds(LongSupplier work, long rows) {
    long start = System.nanoTime();
    Lineup.check(work.getAsLong(), rows);
    return (System.nanoTime() - start) / 1e9;
  }
}
