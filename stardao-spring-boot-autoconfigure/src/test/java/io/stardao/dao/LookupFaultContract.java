package io.stardao.dao;

import static io.stardao.dao.FaultContract.unavailable;
import static io.stardao.dao.Post.AUTHOR;
import static io.stardao.testing.Checks.rowsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.dao.internal.NoPauses;
import io.stardao.testing.FaultProxy;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What look-ups and unique values send to a server, and what holds when replies are lost. */
@NoPauses
abstract class LookupFaultContract {
  final FaultProxy proxy;
  private final List<String> writes;

  /** {@code writes} are the store's names for every operation that writes. */
  LookupFaultContract(FaultProxy proxy, List<String> writes) {
    this.proxy = proxy;
    this.writes = writes;
    proxy.reset();
  }

  /** Returns a DAO behind the proxy, on a table that does not exist yet. */
  abstract <M> Dao<M, M, Long, String> dao(Class<M> model);

  /** Checks that a request of a look-up by {@link Post#AUTHOR} reads that index and no more. */
  abstract void assertReadsOnlyTheIndex(FaultProxy.Request request);

  <M> Dao<M, M, Long, String> ready(Class<M> model) {
    Dao<M, M, Long, String> dao = dao(model);
    dao.initTable();
    proxy.reset();
    return dao;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void lostRepliesLeaveEachValueHeldOnceOrFree(long seed) {
    RandomRenames.runAndCheck(
        ready(Member.class),
        seed,
        random -> {
          if (random.nextInt(5) == 0) {
            proxy.dropReply(writes.get(random.nextInt(writes.size())));
          }
        },
        proxy::reset);
  }

  @Test
  void aLookupReadsOnlyItsIndex() {
    Dao<Post, Post, Long, String> posts = ready(Post.class);
    posts.createAll(
        LongStream.rangeClosed(1, 12).mapToObj(id -> Post.of(id, "a" + id % 2, id % 3)).toList());
    Lookup<Post> lookup = posts.lookup(AUTHOR, "a1");
    proxy.reset();

    assertThat(rowsOf(cursor -> lookup.page(cursor, 2))).hasSize(6);
    assertThat(rowsOf(cursor -> lookup.descending().page(cursor, 2))).hasSize(6);
    assertThat(lookup.between(Instant.EPOCH, null).stream()).hasSize(6).startsWith(lookup.load());
    assertThat(lookup.count()).isEqualTo(6);

    assertThat(proxy.takeRequests()).hasSize(9).allSatisfy(this::assertReadsOnlyTheIndex);
  }

  @Test
  void aLostReplyIsNeverTakenForARowThatWasNotThere() {
    Dao<Post, Post, Long, String> posts = ready(Post.class);
    posts.create(Post.of(1, "ann", 1));
    writes.forEach(proxy::dropReply);

    assertThat(unavailable(() -> posts.deleteReturningRow(1L)).isOutcomeUnknown()).isTrue();
    assertThat(posts.loadOpt(1L)).isEmpty();
  }

  @Test
  void aLookupDuringAnOutageIsUnavailable() {
    Lookup<Post> lookup = ready(Post.class).lookup(AUTHOR, "ann");
    proxy.goDown();
    try {
      assertThat(unavailable(lookup::count).isOutcomeUnknown()).isFalse();
    } finally {
      proxy.comeBack();
    }
    assertThat(lookup.count()).isZero();
  }
}
