package io.stardao.validation;

import static io.stardao.testing.Checks.errorsOf;
import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.annotation.AutoPartial;
import io.stardao.annotation.Creatable;
import io.stardao.annotation.Updatable;
import io.stardao.annotation.Version;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.exception.ValidationError;
import io.stardao.jackson.JsonHelper;
import io.stardao.memory.InMemoryDao;
import io.stardao.update.Update;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

class ModelValidatorTest {
  @Retention(RetentionPolicy.RUNTIME)
  @Constraint(validatedBy = InOrder.Check.class)
  @interface InOrder {
    String message() default "must not end before it starts";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    final class Check implements ConstraintValidator<InOrder, Trip> {
      @Override
      public boolean isValid(Trip trip, ConstraintValidatorContext context) {
        return trip.firstDay() <= trip.lastDay();
      }
    }
  }

  @AutoPartial
  @InOrder
  record Trip(
      @NotNull Long id,
      @Creatable @Size(min = 2) String bookedBy,
      @Updatable @Min(1) int firstDay,
      @Updatable int lastDay,
      @Updatable Optional<@NotBlank String> note,
      @Updatable @Size(max = 2) Optional<String> code,
      @Updatable Optional<Set<@Size(max = 1) String>> tags,
      @Updatable Optional<@Size(max = 1) List<@Valid Stop>> stops,
      @Updatable Optional<@Valid Stop> lastStop,
      @Updatable Optional<Stop> unchecked,
      Optional<String> status,
      @Version long version) {}

  record Stop(@Size(max = 3) String townName, int nights) {}

  private static final Dao<Trip, PartialTrip, Long, String> TRIPS =
      new InMemoryDao<>(Trip.class, PartialTrip.class);

  private static PartialTrip.Builder valid() {
    return PartialTrip.builder().bookedBy("ada").firstDay(1).lastDay(2);
  }

  private static Update<PartialTrip> update(String json) {
    return JsonHelper.update(json, PartialTrip.class);
  }

  static List<ModelValidator> validators() {
    return List.of(
        DefaultValidator.getInstance(),
        new ModelValidator(Validation.buildDefaultValidatorFactory().getValidator()));
  }

  @ParameterizedTest
  @MethodSource("validators")
  void createChecksPermissionsRequiredPropertiesAndConstraints(ModelValidator validator) {
    Stop bad = new Stop("too long", 1);
    PartialTrip partial =
        PartialTrip.builder()
            .id(1L)
            .status("x")
            .firstDay(0)
            .code("abc")
            .tags(new LinkedHashSet<>(List.of("a", "bb")))
            .stops(List.of(new Stop(null, 1), bad))
            .lastStop(bad)
            .unchecked(bad)
            .build();

    assertThat(validator.validateCreate(valid().build(), TRIPS)).isTrue();
    assertThat(errorsOf(() -> validator.validateCreate(partial, TRIPS)))
        .containsExactly(
            "bookedBy is required",
            "code size must be between 0 and 2",
            "firstDay must be greater than or equal to 1",
            "id is not creatable",
            "lastDay is required",
            "lastStop.townName size must be between 0 and 3",
            "status is not creatable",
            "stops size must be between 0 and 1",
            "stops[0].townName is required",
            "stops[1].townName size must be between 0 and 3",
            "tags[1] size must be between 0 and 1");
  }

  @ParameterizedTest
  @MethodSource("validators")
  void updateChecksOnlyWhatWasSent(ModelValidator validator) {
    assertThat(
            validator.validateUpdate(update("{note:null, lastStop:{nights:2}, firstDay:9}"), TRIPS))
        .isTrue();
    assertThat(
            errorsOf(
                () ->
                    validator.validateUpdate(
                        update(
                            "{bookedBy:'x', note:' ', stops:[{townName:'a'}, {townName:'b', nights:1}]}"),
                        TRIPS)))
        .containsExactly(
            "bookedBy is not updatable",
            "note must not be blank",
            "stops size must be between 0 and 1",
            "stops[0].nights is required");
  }

  @Test
  void withTheCurrentRowTheResultIsCheckedWhole() {
    Trip current = TRIPS.create(valid().build());

    assertThat(DefaultValidator.validateUpdate(update("{firstDay:2}"), TRIPS, current)).isTrue();
    assertThat(
            DefaultValidator.getUpdateValidationErrors(
                update("{firstDay:9, lastStop:{townName:'a'}, status:'x'}"), TRIPS, current))
        .containsExactly(
            new ValidationError("", "must not end before it starts"),
            new ValidationError("lastStop.nights", "is required"),
            new ValidationError("status", "is not updatable"));
    assertThat(
            errorsOf(
                () ->
                    DefaultValidator.validateUpdate(
                        update("{firstDay:null, nope:1}"), TRIPS, current)))
        .containsExactly("firstDay is required", "nope does not exist");
  }

  @Test
  void aWholeModelIsCheckedAgainstEveryConstraint() {
    Trip trip =
        new Trip(
            null,
            "x",
            3,
            2,
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty(),
            Optional.of(new Stop("too long", 1)),
            Optional.empty(),
            Optional.of("x"),
            0);

    assertThat(DefaultValidator.validateModel(TRIPS.create(valid().build()))).isTrue();
    assertThat(errorsOf(() -> DefaultValidator.validateModel(trip)))
        .containsExactly(
            "must not end before it starts",
            "bookedBy size must be between 2 and 2147483647",
            "id must not be null",
            "lastStop.townName size must be between 0 and 3");
  }

  @Test
  void anUpdateBuiltInCodeIsCheckedWhenTheValidatorIsAsked() {
    Update<PartialTrip> inCode =
        TRIPS.updateOf(PartialTrip.builder().status("x").note(" ").build());

    assertThat(errorsOf(() -> DefaultValidator.validateUpdate(inCode, TRIPS)))
        .containsExactly("note must not be blank", "status is not updatable");
    assertThat(errorsOf(() -> DefaultValidator.validateUpdate(inCode.trusted(), TRIPS)))
        .containsExactly("note must not be blank");
    assertThat(DefaultValidator.getUpdateValidationErrors(update("{lastDay:3}").and(inCode), TRIPS))
        .isEmpty();
  }

  record Own(long id, @Updatable String name, boolean admin) {}

  @Test
  void aModelThatIsItsOwnPartialMayLeaveProtectedPrimitivesAtTheirDefault() {
    Dao<Own, Own, Long, String> dao = new InMemoryDao<>(Own.class, Own.class);

    assertThat(DefaultValidator.getCreateValidationErrors(new Own(0, "a", false), dao)).isEmpty();
    assertThat(errorsOf(() -> DefaultValidator.validateCreate(new Own(0, null, true), dao)))
        .containsExactly("admin is not creatable", "name is required");
  }

  @Test
  void errorsUseTheApplicationsJsonNames() {
    JsonMapper snake =
        JsonMapper.builder().propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE).build();
    ModelValidator validator = new ModelValidator(null, snake);
    Dao<Trip, PartialTrip, Long, String> dao =
        new InMemoryDao<>(
            Trip.class, PartialTrip.class, DaoContext.builder().validator(validator).build());
    long id = dao.create(valid().build()).id();

    assertThat(
            errorsOf(
                () ->
                    validator.validateCreate(
                        valid().lastDay(Optional.empty()).lastStop(new Stop("too long", 1)).build(),
                        dao)))
        .containsExactly(
            "last_day is required", "last_stop.town_name size must be between 0 and 3");
    assertThat(
            errorsOf(
                () ->
                    dao.update(
                        id,
                        snake.readValue(
                            "{\"last_stop\":{\"nights\":1}}",
                            new TypeReference<Update<PartialTrip>>() {}))))
        .containsExactly("last_stop.town_name is required");
    assertThat(
            errorsOf(
                () ->
                    dao.update(
                        id, dao.updateOf(PartialTrip.builder().build(), List.of("firstDay")))))
        .containsExactly("first_day is required");
  }
}
