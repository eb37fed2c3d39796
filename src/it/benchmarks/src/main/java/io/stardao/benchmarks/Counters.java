package io.stardao.benchmarks;

import com.mongodb.client.MongoClient;
import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.update.Update;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.mongodb.core.MongoTemplate;

/** Sixteen threads that add to one counter. One operation is 400 additions. */
public final class Counters {
  static final List<String> NAMES = List.of("increment", "modify");
  static final List<String> MONGO_NAMES =
      List.of("increment", "modify", "Spring Data, @Version and retries");

  private static final int THREADS = 16;
  private static final int EACH = 25;
  private static final String ID = "visits";

  @AutoPartial
  public record Counter(
      String id,
      @Updatable long count,
      @Version @org.springframework.data.annotation.Version Long version) {}

  private final Dao<Counter, PartialCounter, Object, String> dao;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private long added;

  private Counters(Dao<Counter, PartialCounter, Object, String> dao) {
    this.dao = dao;
    dao.dropAndInitTable();
    dao.create(PartialCounter.builder().id(ID).count(0L).build());
  }

  static Lineup mongo() {
    MongoClient client = Servers.mongoClient();
    MongoTemplate template = MongoMappings.template(client);
    return new Counters(Servers.dao(Counter.class, PartialCounter.class, client, "counter"))
        .lineup(() -> findAndSave(template));
  }

  private static void findAndSave(MongoTemplate template) {
    while (true) {
      Counter read = template.findById(ID, Counter.class);
      try {
        template.save(new Counter(ID, read.count() + 1, read.version()));
        return;
      } catch (OptimisticLockingFailureException overtaken) {
        Thread.onSpinWait();
      }
    }
  }

  static Lineup dynamo() {
    return new Counters(Servers.dao(Counter.class, PartialCounter.class, Servers.dynamoClient()))
        .lineup();
  }

  private Lineup lineup(Runnable... others) {
    Stream<Runnable> ours =
        Stream.of(
            () -> dao.update(ID, Update.increment(PartialCounter.COUNT, 1L)),
            () -> dao.modify(ID, row -> Update.set(PartialCounter.COUNT, row.count() + 1)));
    return new Lineup(
        Stream.concat(ours, Stream.of(others)).map(this::together).toList(),
        () -> Lineup.check(dao.load(ID).count(), added));
  }

  private Supplier<Object> together(Runnable addOne) {
    Runnable share = () -> IntStream.range(0, EACH).forEach(i -> addOne.run());
    return () -> {
      Stream.generate(() -> CompletableFuture.runAsync(share, threads))
          .limit(THREADS)
          .toList()
          .forEach(CompletableFuture::join);
      added += THREADS * EACH;
      return added;
    };
  }
}
