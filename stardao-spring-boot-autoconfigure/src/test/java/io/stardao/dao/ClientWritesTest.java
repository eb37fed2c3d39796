package io.stardao.dao;

import static io.stardao.dao.PartialMember.ADDRESS;
import static io.stardao.dao.PartialMember.EMAIL;
import static io.stardao.dao.PartialMember.KEYS;
import static io.stardao.dao.PartialMember.PASSWORD;
import static io.stardao.dao.PartialMember.ROLE;
import static io.stardao.dao.PartialMember.VERSION;
import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.CreatedBy;
import io.stardao.annotation.Id;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.exception.DataValidationException;
import io.stardao.jackson.JsonHelper;
import io.stardao.memory.InMemoryDao;
import io.stardao.model.ModelDescriptor;
import io.stardao.testing.Backend;
import io.stardao.update.Create;
import io.stardao.update.Update;
import io.stardao.validation.DefaultValidator;
import io.stardao.validation.ModelValidator;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * {@code Create}, and what a handler adds to it or to an {@code Update} before the DAO checks it.
 */
class ClientWritesTest {
  @AutoPartial
  record Member(
      @Id UUID id,
      @Updatable @Email String email,
      @Updatable @Size(min = 8, max = 12) String password,
      @Size(max = 6) String role,
      @Updatable Optional<@Valid Address> address,
      @Updatable Optional<@Size(max = 3) Map<String, @Size(max = 4) String>> keys,
      @CreatedBy Optional<String> createdBy,
      @Version long version) {}

  record Address(@NotBlank String city, Optional<String> zip) {}

  record Register(Create<PartialMember> user, List<Create<PartialMember>> guests) {}

  private static final String ANN = "{email:'a@b.c', password:'12345678'}";

  private final List<String> hashed = new ArrayList<>();

  private String hash(String text) {
    hashed.add(text);
    return "hash-of-" + text;
  }

  private static Create<PartialMember> create(String json) {
    return JsonHelper.create(json, PartialMember.class);
  }

  private static Update<PartialMember> update(String json) {
    return JsonHelper.update(json, PartialMember.class);
  }

  private static Dao<Member, PartialMember, UUID, String> dao(Backend backend) {
    return backend.dao(Member.class, PartialMember.class);
  }

  private static UUID ann(Dao<Member, PartialMember, UUID, String> dao) {
    return dao.createFrom(create(ANN).set(ROLE, "member")).id();
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aCreateIsCheckedAsSentAndStoredAsMapped(Backend backend) {
    var dao = dao(backend);

    Member member =
        dao.createFrom(create(ANN).map(PASSWORD, this::hash).set(ROLE, "longer than six"), "root");

    assertThat(dao.load(member.id())).isEqualTo(member);
    assertThat(member.password()).isEqualTo("hash-of-12345678");
    assertThat(member.role()).isEqualTo("longer than six");
    assertThat(member.createdBy()).contains("root");
    assertThat(hashed).containsExactly("12345678");
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aRefusedCreateListsEveryErrorAndRunsNoFunction(Backend backend) {
    var dao = dao(backend);

    assertThat(
            errorsOf(
                () ->
                    dao.createFrom(
                        create("{password:'x', role:'admin', nope:1, address:{}}")
                            .map(PASSWORD, this::hash))))
        .containsExactly(
            "address.city is required",
            "email is required",
            "nope does not exist",
            "password size must be between 8 and 12",
            "role is not creatable");
    assertThat(hashed).isEmpty();
    assertThat(dao.streamAll()).isEmpty();
  }

  @Test
  void aClientsValueThatCodeOverridesNeedsNoPermissionButMeetsItsConstraints() {
    var dao = dao(Backend.MEMORY);
    UUID id = ann(dao);
    Update<PartialMember> byHand =
        dao.updateOf(PartialMember.builder().password("a long hash of x").build());

    assertThat(errorsOf(() -> dao.update(id, update("{password:'x'}").and(byHand))))
        .containsExactly("password size must be between 8 and 12");
    assertThat(
            errorsOf(
                () ->
                    dao.createFrom(
                        create("{email:'a@b.c', password:'12345678', role:'too long'}")
                            .set(ROLE, "member"))))
        .containsExactly("role size must be between 0 and 6");
    assertThat(
            dao.updateAndLoad(id, update("{role:'admin'}").and(Update.set(ROLE, "guest"))).role())
        .isEqualTo("guest");
  }

  @Test
  void allowingLiftsOnlyThePermissionOfItsFields() {
    var dao = dao(Backend.MEMORY);
    UUID id = ann(dao);

    assertThat(dao.updateAndLoad(id, update("{role:'admin'}").allowing(ROLE)).role())
        .isEqualTo("admin");
    assertThat(
            errorsOf(
                () ->
                    dao.update(
                        id,
                        update("{role:'too long', createdBy:'x', version:9}")
                            .allowing(ROLE, VERSION))))
        .containsExactly(
            "createdBy is not updatable",
            "role size must be between 0 and 6",
            "version is not updatable");
    assertThat(
            dao.createFrom(
                    create("{email:'a@b.c', password:'12345678', role:'admin'}").allowing(ROLE))
                .role())
        .isEqualTo("admin");
  }

  @Test
  void withoutDropsWhatWasSent() {
    var dao = dao(Backend.MEMORY);
    Create<PartialMember> sent =
        create("{email:'a@b.c', password:'12345678', role:'far too long'}");

    Member member = dao.createFrom(sent.set(ROLE, "member").without(ROLE));

    assertThat(member.role()).isEqualTo("member");
    assertThat(sent.get(ROLE)).contains("far too long");
    assertThat(sent.set(ROLE, "member").get(ROLE)).contains("far too long");
    assertThat(sent.without(ROLE).get(ROLE)).isEmpty();
    assertThat(sent.touches(ROLE)).isTrue();
    assertThat(sent.touches(ADDRESS)).isFalse();
    assertThat(sent).hasToString("Create[email, password, role]");
    assertThat(
            dao.updateAndLoad(member.id(), update("{role:'admin', email:'x@y.z'}").without(ROLE)))
        .extracting(Member::role, Member::email)
        .containsExactly("member", "x@y.z");
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aFunctionRunsOnceOnAValueThatPassedAndOnNoOther(Backend backend) {
    var dao = dao(backend);
    UUID id = ann(dao);
    // The missing address makes the write read the row and go again.
    Update<PartialMember> both =
        update("{password:'87654321', address:{city:'Oslo'}}").map(PASSWORD, this::hash);

    assertThat(errorsOf(() -> dao.update(id, update("{password:'x'}").map(PASSWORD, this::hash))))
        .hasSize(1);
    dao.update(
        id,
        update("{address:null}")
            .map(PASSWORD, this::hash)
            .map(
                ADDRESS,
                unset -> {
                  throw new AssertionError();
                }));
    assertThat(dao.updateAndLoad(id, both).password()).isEqualTo("hash-of-87654321");
    assertThat(dao.modify(id, row -> both).password()).isEqualTo("hash-of-87654321");
    assertThat(DefaultValidator.getUpdateValidationErrors(both, dao, dao.load(id))).isEmpty();
    assertThat(hashed).containsExactly("87654321");
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aMappedObjectStillMerges(Backend backend) {
    var dao = dao(backend);
    UUID id = ann(dao);
    dao.update(id, update("{address:{city:'Oslo', zip:'1'}, keys:{a:'1', b:'2'}}"));
    UnaryOperator<Map<String, String>> hashEach =
        keys ->
            keys.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, key -> hash(key.getValue())));

    Member member =
        dao.updateAndLoad(
            id,
            update("{address:{city:'rome'}, keys:{a:null, c:'3'}}")
                .map(ADDRESS, sent -> new Address(sent.city().toUpperCase(Locale.ROOT), sent.zip()))
                .map(KEYS, hashEach));

    assertThat(member.address()).contains(new Address("ROME", Optional.of("1")));
    assertThat(member.keys()).contains(Map.of("b", "2", "c", "hash-of-3"));
    assertThat(dao.updateAndLoad(id, update("{keys:{d:'4'}}")).keys().orElseThrow()).hasSize(3);
    assertThat(
            errorsOf(
                () -> dao.update(id, update("{address:{zip:'2'}}").map(ADDRESS, sent -> sent))))
        .containsExactly("address must be sent whole");
  }

  @ParameterizedTest
  @EnumSource(Backend.class)
  void aListOfCreatesIsRefusedAsOne(Backend backend) {
    var dao = dao(backend);
    Create<PartialMember> valid = create(ANN).set(ROLE, "member").map(PASSWORD, this::hash);

    assertThat(
            errorsOf(
                () ->
                    dao.createAllFrom(
                        Arrays.asList(valid, create("{email:'x', password:'12345678'}"), null))))
        .containsExactly(
            "[1].email must be a well-formed email address", "[2] The body is required");
    assertThat(hashed).isEmpty();
    assertThat(errorsOf(() -> dao.createAllFrom(List.of(valid, create(ANN)))))
        .containsExactly("[1].role is required, and the server must set it");
    assertThat(dao.streamAll()).isEmpty();
    assertThat(dao.createAllFrom(List.of(valid, valid)))
        .hasSize(2)
        .containsExactlyInAnyOrderElementsOf(dao.iterateAll());
  }

  @Test
  void aCreateIsReadAtAnyPositionByAPlainMapper() {
    JsonMapper mapper = new JsonMapper();
    var dao = dao(Backend.MEMORY);
    Register body =
        mapper.readValue("{\"guests\":[{\"email\":\"a@b.c\",\"role\":\"admin\"}]}", Register.class);

    assertThat(body.guests().get(0).get(EMAIL)).contains("a@b.c");
    assertThat(mapper.writeValueAsString(body.guests()))
        .isEqualTo("[{\"email\":\"a@b.c\",\"role\":\"admin\"}]");
    assertThat(errorsOf(() -> dao.createFrom(body.user()))).containsExactly("The body is required");
    assertThat(errorsOf(() -> dao.update(UUID.randomUUID(), null)))
        .containsExactly("The body is required");
    assertThat(errorsOf(() -> DefaultValidator.validateCreate(null, dao)))
        .containsExactly("The body is required");
    assertThat(
            errorsOf(() -> mapper.readValue("null", new TypeReference<Create<PartialMember>>() {})))
        .containsExactly("The body must be a JSON object");
    assertThatThrownBy(
            () ->
                mapper.writeValueAsString(
                    update("{password:'12345678'}").map(PASSWORD, this::hash)))
        .hasMessageContaining("a merge patch has no way to say");
  }

  @Test
  void aCreateGoesThroughASubclassOfTheValidatorAndAnOverride() {
    List<Object> seen = new ArrayList<>();
    ModelValidator own =
        new ModelValidator() {
          @Override
          public <P> boolean validateCreate(P partial, ModelDescriptor<?, P> dao) {
            super.validateCreate(partial, dao);
            seen.add(dao);
            if (((PartialMember) partial).password().orElseThrow().equals("password")) {
              throw new DataValidationException("password", "is too common");
            }
            return true;
          }
        };
    var dao =
        new InMemoryDao<Member, PartialMember, UUID, String>(
            Member.class, PartialMember.class, DaoContext.builder().validator(own).build()) {
          @Override
          public Member create(PartialMember partial, Instant at, String by) {
            return super.create(
                partial.toBuilder().role(partial.role().orElseThrow() + "!").build(), at, by);
          }
        };

    assertThat(dao.createFrom(create(ANN).set(ROLE, "member").map(PASSWORD, this::hash)).role())
        .isEqualTo("member!");
    assertThat(
            errorsOf(
                () ->
                    dao.createFrom(
                        create("{email:'a@b.c', password:'password'}").map(PASSWORD, this::hash))))
        .containsExactly("password is too common");
    assertThat(seen).containsExactly(dao, dao);
    assertThat(hashed).containsExactly("12345678");
  }

  @Test
  void aPartialIsHeldToItsModelsConstraintsForTheValuesPresent() {
    assertThat(
            DefaultValidator.getModelValidationErrors(
                PartialMember.builder().role("admin").build()))
        .isEmpty();
    assertThat(
            errorsOf(
                () ->
                    DefaultValidator.validateModel(
                        PartialMember.builder()
                            .email("x")
                            .address(new Address(" ", Optional.empty()))
                            .build())))
        .containsExactly(
            "address.city must not be blank", "email must be a well-formed email address");
  }

  @Test
  void aMisspeltPathIsFalseAndLoggedOnce() {
    List<String> lines = new ArrayList<>();
    Handler handler =
        new Handler() {
          @Override
          public void publish(LogRecord record) {
            lines.add(record.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        };
    Logger logger = Logger.getLogger(Update.class.getName());
    logger.addHandler(handler);
    Update<PartialMember> update = update("{password:'12345678', address:{zip:'1'}}");
    try {
      assertThat(
              Stream.of("pasword", "pasword", "address.zpi", "address.city", "keys.any", "email"))
          .noneMatch(update::isUpdateField);
    } finally {
      logger.removeHandler(handler);
    }

    assertThat(update.touches(PASSWORD)).isTrue();
    assertThat(lines)
        .satisfiesExactly(
            line -> assertThat(line).contains("\"pasword\"", "touches"),
            line -> assertThat(line).contains("address.zpi"));
  }
}
