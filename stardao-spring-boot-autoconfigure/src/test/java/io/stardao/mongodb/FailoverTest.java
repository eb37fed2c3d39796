package io.stardao.mongodb;

import static java.util.Collections.frequency;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.ReadConcern;
import com.mongodb.client.MongoClient;
import com.mongodb.client.MongoClients;
import com.mongodb.client.MongoDatabase;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Id;
import io.stardao.annotation.Unique;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataUnavailableException;
import io.stardao.mongodb.client.MongoDatabases;
import io.stardao.testing.Mongod;
import io.stardao.testing.MongodCluster;
import io.stardao.testing.RealMongo;
import io.stardao.transaction.Transactions;
import io.stardao.update.Update;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bson.Document;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Eight threads write to three members while the primary steps down and is killed. Each write has a
 * number and leaves a mark of its own, so the rows show how often it was applied.
 */
@Tag("failover")
@RealMongo
class FailoverTest {
  private static final int THREADS = 8;
  private static final int ROWS = 5000;

  /** Each write to a row has one base-4 digit of its counters, and a long holds 31 of them. */
  private static final int WRITES_PER_ROW = 30;

  private static final int ACKNOWLEDGED_BETWEEN_FAULTS = 200;
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  @AutoPartial
  record Tally(
      @Id long id, long counter, List<Integer> log, List<Integer> tags, @Version long version) {}

  @AutoPartial
  record Signup(@Id long id, @Unique String email) {}

  private enum Kind {
    INCREMENT,
    MODIFY,
    ADD_TO,
    CREATE,
    TRANSFER
  }

  private enum Answer {
    ACKNOWLEDGED,
    REFUSED,
    UNKNOWN
  }

  private record Write(int number) {
    Kind kind() {
      return List.of(Kind.values()).get(number % Kind.values().length);
    }

    long row() {
      return number / WRITES_PER_ROW;
    }

    long mark() {
      return 1L << (2 * (number % WRITES_PER_ROW));
    }

    int marksIn(long counter) {
      return (int) (counter / mark() % 4);
    }

    /** Two creates in a row ask for each address. */
    String email() {
      return number / (2 * Kind.values().length) + "@example.com";
    }
  }

  private record Tables(
      Dao<Tally, PartialTally, Long, String> tallies,
      Dao<Signup, PartialSignup, Long, String> signups) {
    static Tables in(MongoDatabase database) {
      return new Tables(
          new AbstractMongoDao<>(
              Tally.class, PartialTally.class, database.getCollection("tallies")) {},
          new AbstractMongoDao<>(
              Signup.class, PartialSignup.class, database.getCollection("signups")) {});
    }

    void setUp() {
      tallies.initTable();
      signups.initTable();
      PartialTally empty =
          PartialTally.builder().counter(0L).log(List.of()).tags(List.of()).build();
      tallies.createAll(
          IntStream.range(0, 2 * ROWS)
              .mapToObj(id -> empty.toBuilder().id((long) id).build())
              .toList());
    }

    void send(Write write) {
      switch (write.kind()) {
        case INCREMENT ->
            tallies.update(write.row(), Update.increment(PartialTally.COUNTER, write.mark()));
        case MODIFY ->
            tallies.modify(
                write.row(),
                tally ->
                    Update.set(
                        PartialTally.LOG,
                        Stream.concat(tally.log().stream(), Stream.of(write.number())).toList()));
        case ADD_TO -> tallies.update(write.row(), Update.addTo(PartialTally.TAGS, write.number()));
        case CREATE ->
            signups.create(
                PartialSignup.builder().id((long) write.number()).email(write.email()).build());
        case TRANSFER ->
            Transactions.run(
                () -> {
                  tallies.update(write.row(), Update.increment(PartialTally.COUNTER, write.mark()));
                  tallies.update(
                      write.row() + ROWS, Update.increment(PartialTally.COUNTER, -write.mark()));
                });
      }
    }

    int timesApplied(Write write) {
      Tally tally = tallies.load(write.row());
      return switch (write.kind()) {
        case INCREMENT -> write.marksIn(tally.counter());
        case MODIFY -> frequency(tally.log(), write.number());
        case ADD_TO -> frequency(tally.tags(), write.number());
        case CREATE -> signups.loadOpt((long) write.number()).isPresent() ? 1 : 0;
        case TRANSFER -> {
          int credited = write.marksIn(tally.counter());
          assertThat(write.marksIn(-tallies.load(write.row() + ROWS).counter()))
              .as("the other half of transfer %d", write.number())
              .isEqualTo(credited);
          yield credited;
        }
      };
    }
  }

  private final AtomicInteger numbers = new AtomicInteger();
  private final Map<Write, Answer> answers = new ConcurrentHashMap<>();
  private final Semaphore acknowledged = new Semaphore(0);
  private volatile boolean running = true;

  @Test
  void everyAnswerIsTrueAfterThePrimaryStepsDownAndIsKilled() throws Exception {
    try (MongodCluster cluster = MongodCluster.replicaSet(3);
        MongoClient retrying = MongoClients.create(cluster.uri() + "&w=majority");
        // The driver's own retry hides most lost replies, so half of the threads do without it.
        MongoClient notRetrying =
            MongoClients.create(cluster.uri() + "&w=majority&retryWrites=false")) {
      List<Tables> clients =
          List.of(Tables.in(databaseOf(retrying)), Tables.in(databaseOf(notRetrying)));
      clients.get(0).setUp();

      writeDuringFaults(cluster, clients);

      Tables stored = Tables.in(databaseOf(retrying).withReadConcern(ReadConcern.MAJORITY));
      System.out.println(
          "Answers: "
              + new TreeMap<>(
                  answers.values().stream().collect(groupingBy(answer -> answer, counting()))));
      assertThat(answers)
          .allSatisfy(
              (write, answer) ->
                  assertThat(stored.timesApplied(write))
                      .as(
                          "times that %s %s was applied, which was %s",
                          write.kind(), write.number(), answer)
                      .isBetween(
                          answer == Answer.ACKNOWLEDGED ? 1 : 0, answer == Answer.REFUSED ? 0 : 1));
      try (Stream<Signup> signups = stored.signups().streamAll()) {
        assertThat(signups.map(Signup::email)).doesNotHaveDuplicates();
      }
      assertThat(
              answers.keySet().stream()
                  .filter(write -> answers.get(write) == Answer.ACKNOWLEDGED)
                  .map(Write::kind))
          .contains(Kind.values());
      assertThat(answers.values())
          .as("the faults met writes on their way")
          .contains(Answer.UNKNOWN);
    }
  }

  private static MongoDatabase databaseOf(MongoClient client) {
    return MongoDatabases.of(client, "failover");
  }

  private void writeDuringFaults(MongodCluster cluster, List<Tables> clients) throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(THREADS);
    try {
      List<Future<?>> writers = new ArrayList<>();
      for (int thread = 0; thread < THREADS; thread++) {
        Tables tables = clients.get(thread % clients.size());
        writers.add(pool.submit(() -> keepWriting(tables)));
      }
      for (int round = 0; round < 2; round++) {
        awaitProgress();
        cluster
            .primary()
            .admin(
                new Document("replSetStepDown", 3)
                    .append("force", true)
                    .append("secondaryCatchUpPeriodSecs", 0));
        awaitProgress();
        Mongod primary = cluster.primary();
        primary.kill();
        awaitProgress();
        primary.restart();
      }
      awaitProgress();
      running = false;
      for (Future<?> writer : writers) {
        writer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
      }
    } finally {
      running = false;
      pool.shutdownNow();
    }
  }

  private void awaitProgress() throws InterruptedException {
    acknowledged.drainPermits();
    assertThat(
            acknowledged.tryAcquire(
                ACKNOWLEDGED_BETWEEN_FAULTS, PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as("writes go on, after %d of them", answers.size())
        .isTrue();
  }

  /** Any exception but a conflict or an outage ends the thread, and so fails the test. */
  private void keepWriting(Tables tables) {
    while (running) {
      Write write = new Write(numbers.getAndIncrement());
      try {
        tables.send(write);
        answers.put(write, Answer.ACKNOWLEDGED);
        acknowledged.release();
      } catch (DataConflictException refused) {
        answers.put(write, Answer.REFUSED);
      } catch (DataUnavailableException outage) {
        answers.put(write, outage.isOutcomeUnknown() ? Answer.UNKNOWN : Answer.REFUSED);
      }
    }
  }
}
