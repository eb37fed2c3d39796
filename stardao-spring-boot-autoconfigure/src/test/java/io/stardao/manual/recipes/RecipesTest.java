package io.stardao.manual.recipes;

import static io.stardao.testing.Checks.concurrently;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.exception.DataNotFoundException;
import io.stardao.jackson.JsonHelper;
import io.stardao.manual.recipes.AnyCase.Member;
import io.stardao.manual.recipes.AuditTrail.Entry;
import io.stardao.manual.recipes.IdempotentPost.Payment;
import io.stardao.manual.recipes.Outbox.Letter;
import io.stardao.manual.recipes.Sequences.Counter;
import io.stardao.manual.recipes.SoftDelete.Page;
import io.stardao.manual.recipes.TagIndex.Tagging;
import io.stardao.testing.Backend;
import io.stardao.transaction.Transactions;
import io.stardao.transaction.WriteListener;
import io.stardao.update.Create;
import io.stardao.update.Update;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Backend.class)
class RecipesTest {
  private static final PartialPost HELLO = PartialPost.builder().title("Hello").build();

  private final Backend backend;

  RecipesTest(Backend backend) {
    this.backend = backend;
  }

  private Dao<Post, PartialPost, UUID, String> postsHeardBy(WriteListener<Post> listener) {
    return backend.dao(
        Post.class,
        PartialPost.class,
        DaoContext.builder().writeListener(Post.class, listener).build());
  }

  @Test
  void anAuditTrail() {
    AuditTrail trail = new AuditTrail(backend.dao(Entry.class, PartialEntry.class));
    Dao<Post, PartialPost, UUID, String> posts = postsHeardBy(trail);
    UUID id = posts.create(HELLO, Instant.EPOCH).id();

    posts.update(id, Update.set(PartialPost.TITLE, "Bye"), "ann");

    Entry last = trail.entries().lookup(PartialEntry.POST_ID, id).descending().load();
    assertThat(last.by()).contains("ann");
    assertThat(last.changes()).containsExactly("title: Hello -> Bye");
  }

  @Test
  void anOutbox() {
    Outbox outbox = new Outbox(backend.dao(Letter.class, PartialLetter.class));
    Dao<Post, PartialPost, UUID, String> posts = backend.dao(Post.class, PartialPost.class);
    List<String> sent = new ArrayList<>();

    // docs:start transaction
    Post post =
        Transactions.call(
            () -> {
              Post created = posts.create(HELLO);
              outbox.add("published " + created.id());
              return created;
            });
    // docs:end transaction
    assertThatThrownBy(
            () ->
                Transactions.run(
                    () -> {
                      outbox.add("never");
                      posts.load(UUID.randomUUID());
                    }))
        .isInstanceOf(DataNotFoundException.class);
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                outbox.relay(
                    letter -> {
                      throw new IllegalStateException("the broker is down");
                    }));
    outbox.relay(letter -> sent.add(letter.text()));

    assertThat(sent).containsExactly("published " + post.id());
    assertThat(outbox.letters().iterateAll()).isEmpty();
  }

  @Test
  void aSoftDelete() {
    SoftDelete site = new SoftDelete(backend.dao(Page.class, PartialPage.class), Clock.systemUTC());
    PartialPage about = PartialPage.builder().owner("ann").slug("about").build();
    UUID first = site.pages().create(about).id();

    site.delete(first);
    UUID second = site.pages().create(about).id();

    assertThat(site.livePagesOf("ann").stream()).extracting(Page::id).containsExactly(second);
    assertThatThrownBy(() -> site.restore(first)).hasMessage("Another Page has the same slug");
  }

  @Test
  void aSequence() {
    Sequences sequences = new Sequences(backend.dao(Counter.class, PartialCounter.class));

    assertThat(concurrently(4, thread -> sequences.next("invoice")))
        .containsExactlyInAnyOrder(1L, 2L, 3L, 4L);
  }

  @Test
  void anIdempotentPost() {
    IdempotentPost till = new IdempotentPost(backend.dao(Payment.class, PartialPayment.class));
    Create<PartialPayment> body = JsonHelper.create("{cents: 5}", PartialPayment.class);

    List<Object> answers = concurrently(4, thread -> till.pay(body, "ann", "k1"));
    till.pay(body, "bob", "k1");

    assertThat(answers).hasOnlyElementsOfType(Payment.class).containsOnly(answers.get(0));
    assertThat(till.payments().iterateAll()).hasSize(2);
  }

  @Test
  void aUniqueKeyInAnyCase() {
    AnyCase club = new AnyCase(backend.dao(Member.class, PartialMember.class));
    club.members().create(PartialMember.builder().email("Ann@example.com").build());

    assertThat(club.findByEmail("ANN@example.com")).map(Member::email).contains("Ann@example.com");
    assertThatThrownBy(
            () -> club.members().create(PartialMember.builder().email("ann@EXAMPLE.com").build()))
        .hasMessage("Another Member has the same email");
  }

  @Test
  void rowsByTag() {
    TagIndex index = new TagIndex(backend.dao(Tagging.class, PartialTagging.class));
    Dao<Post, PartialPost, UUID, String> posts = postsHeardBy(index);
    UUID id = posts.create(HELLO.toBuilder().tags(Set.of("old", "java")).build()).id();
    String textFromThePath = "new";

    // docs:start validated
    posts.update(id, Update.addTo(PartialPost.TAGS, textFromThePath).validated());
    // docs:end validated
    posts.update(id, Update.removeFrom(PartialPost.TAGS, "old"));

    assertThat(Stream.of("old", "java", "new").map(tag -> index.postIdsWith(tag, null).getData()))
        .containsExactly(List.of(), List.of(id), List.of(id));
  }
}
