package io.stardao.mapping.peers;

import static io.stardao.annotation.StoredLike.Mapper.ENHANCED_CLIENT;
import static io.stardao.annotation.StoredLike.Mapper.SPRING_DATA;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Updatable;
import io.stardao.jackson.JsonHelper;
import io.stardao.model.FieldData;
import io.stardao.testing.Backend;
import io.stardao.testing.RawTable;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Set;
import lombok.Data;
import lombok.Getter;
import org.junit.jupiter.api.Test;
import org.springframework.data.annotation.Id;
import org.springframework.data.mongodb.core.mapping.Document;
import org.springframework.data.mongodb.core.query.Criteria;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;

/** To the other mappers any value may be absent, and {@code optionalByDefault} says the same. */
public class OptionalByDefaultTest {
  interface Publishing {}

  @Data
  public static class Author {
    private String name;
    private String site;
    private int posts = 1;
  }

  public record Tag(@NotNull String name, String colour, int weight) {}

  @AutoPartial
  @Data
  @Document
  @StoredLike(value = SPRING_DATA, optionalByDefault = true)
  public static class Article {
    @Id private String id;
    @Updatable @NotBlank private String title;

    @Updatable
    @Size(max = 5)
    private String text;

    @Updatable
    @NotNull(groups = Publishing.class)
    private String slug;

    @Updatable private String status = "DRAFT";
    @Updatable private int stars = 3;
    @Updatable private boolean pinned;
    @Updatable private Author author;
    @Updatable private List<Tag> tags;
    private String serversNote;
  }

  private final SharedCollection<Article, PartialArticle> articles =
      new SharedCollection<>(Article.class, PartialArticle.class);

  private static Article titled(String id) {
    Article article = new Article();
    article.setId(id);
    article.setTitle("T");
    return article;
  }

  @Test
  void aSparseCreateGivesWhatSpringDataWouldSave() {
    Article created = articles.create("{title:'T', author:{name:'Ann'}, tags:[{name:'x'}]}");

    Article expected = titled(created.getId());
    expected.setAuthor(new Author());
    expected.getAuthor().setName("Ann");
    expected.setTags(List.of(new Tag("x", null, 0)));
    assertThat(created).isEqualTo(expected).isEqualTo(articles.springDataLoads());
  }

  @Test
  void soDoesOneFromCode() {
    assertThat(articles.dao().create(PartialArticle.builder().id("a").title("T").build()))
        .isEqualTo(titled("a"))
        .isEqualTo(articles.springDataLoads());
  }

  @Test
  void aNotNullConstraintKeepsAPropertyRequired() {
    assertThat(errorsOf(() -> articles.create("{tags:[{colour:'red'}]}")))
        .containsExactlyInAnyOrder("title is required", "tags[0].name is required");
  }

  @Test
  void theOtherConstraintsStillHold() {
    assertThat(errorsOf(() -> articles.create("{title:'T', text:'too long'}")))
        .singleElement()
        .asString()
        .startsWith("text ");
  }

  @Test
  void aPatchRemovesAValueAtAnyDepth() {
    articles.create("{title:'T', text:'x', author:{name:'Ann', site:'s'}}");

    articles.patch("{text:null, author:{site:null}}");

    assertThat(
            articles.springDataFinds(
                Criteria.where("text")
                    .is(null)
                    .and("author.site")
                    .is(null)
                    .and("author.name")
                    .is("Ann")))
        .hasSize(1);
  }

  @Test
  void aPatchCannotRemoveAPrimitiveOrWhatIsNotNull() {
    articles.create("{title:'T'}");

    assertThat(errorsOf(() -> articles.patch("{title:null, stars:null}")))
        .containsExactlyInAnyOrder("title is required", "stars is required");
  }

  @AutoPartial
  @Document
  @StoredLike(value = SPRING_DATA, optionalByDefault = true)
  public record Note(@Id String id, @Updatable String text, String label, Tag tag) {}

  @Test
  void aRecordsRowThatLacksValuesLoadsAndCanBePatched() {
    SharedCollection<Note, PartialNote> notes =
        new SharedCollection<>(Note.class, PartialNote.class);
    notes.springDataSaves(new Note("a", null, null, new Tag("x", null, 0)));

    assertThat(notes.dao().load("a")).isEqualTo(notes.springDataLoads());
    notes.patch("{text:'t'}");
    assertThat(notes.springDataLoads()).isEqualTo(new Note("a", "t", null, new Tag("x", null, 0)));
  }

  @Test
  void theKeyStaysRequired() {
    assertThat(FieldData.of(Note.class).getFields().values())
        .filteredOn(field -> !field.isOptional())
        .map(Object::toString)
        .containsExactly("id");
  }

  @AutoPartial
  @StoredLike(SPRING_DATA)
  public record Strict(@Id String id, @Updatable Author author) {}

  @Test
  void withoutItTheSameNestedClassKeepsItsRequiredProperties() {
    articles.create("{title:'T', author:{}}");

    assertThat(
            errorsOf(
                () ->
                    new SharedCollection<>(Strict.class, PartialStrict.class)
                        .create("{author:{name:'Ann', posts:2}}")))
        .containsExactly("author.site is required");
  }

  @AutoPartial
  @Data
  @DynamoDbBean
  @StoredLike(value = ENHANCED_CLIENT, optionalByDefault = true)
  public static class Player {
    @Getter(onMethod_ = @DynamoDbPartitionKey)
    private String id;

    @Updatable private String name;
    @Updatable private Set<String> badges;
    @Updatable private int lives = 3;
  }

  @Test
  void aSparseCreateGivesWhatTheEnhancedClientWouldPut() {
    RawTable<Player, PartialPlayer, String> players =
        RawTable.on(Backend.DYNAMODB, Player.class, PartialPlayer.class);
    Player expected = new Player();

    expected.setId(players.dao().createFrom(JsonHelper.create("{}", PartialPlayer.class)).getId());

    assertThat(players.dao().load(expected.getId())).isEqualTo(expected);
    assertThat(players.stored())
        .isEqualTo(TableSchema.fromBean(Player.class).itemToMap(expected, true));
  }
}
