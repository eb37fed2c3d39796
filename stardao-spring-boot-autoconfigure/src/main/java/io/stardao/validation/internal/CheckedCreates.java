package io.stardao.validation.internal;

import io.stardao.exception.DataException;
import io.stardao.exception.ValidationError;
import io.stardao.message.internal.MessageKey;
import io.stardao.message.internal.Refusals;
import io.stardao.model.ModelDescriptor;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.update.Create;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Messages;
import io.stardao.update.internal.Values;
import io.stardao.update.internal.access.CreateAccess;
import io.stardao.validation.ModelValidator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns a client's create into its partial, which is the only way to get one out of it. */
public final class CheckedCreates {
  /**
   * A create that has passed the checks of what was sent.
   *
   * @param sent its changes, after their functions have run
   */
  public record Passed<P>(P partial, ChangeSet sent) {}

  private CheckedCreates() {}

  /** Checks what was sent, and the row as far as it can be judged without a DAO. */
  public static <P> P partialOf(
      Create<P> create, ModelValidator validator, ModelDescriptor<?, P> dao, Class<?>... groups) {
    Passed<P> passed = run(check(create, validator, dao, values -> {}, groups), dao, values -> {});
    NewRow row = new NewRow(Checker.of(validator), Shape.of(dao.getModelClass()));
    Messages.refuse(row.check(passed.sent(), Groups.defaultAnd(groups)));
    return passed.partial();
  }

  /** Checks what was sent, also by the rules of a subclass of the validator. No function runs. */
  public static <P> ChangeSet check(
      @Nullable Create<P> create,
      ModelValidator validator,
      ModelDescriptor<?, P> dao,
      Consumer<@Nullable Object[]> complete,
      Class<?>... groups) {
    if (create == null) {
      throw Messages.noBody();
    }
    ChangeSet sent = CreateAccess.changesOf(create);
    Checker checker = Checker.of(validator);
    Messages.refuse(checker.checkCreate(sent, dao.getModelClass(), Groups.defaultAnd(groups)));
    checker.showSubclass(
        () -> build(sent, complete),
        partial -> validator.validateCreate(dao.getPartialClass().cast(partial), dao));
    return sent;
  }

  /**
   * Runs the functions of changes that {@link #check} has returned, and builds the partial.
   *
   * @param complete adds to the partial's values what the DAO must supply before it can be built
   */
  public static <P> Passed<P> run(
      ChangeSet checked, ModelDescriptor<?, P> dao, Consumer<@Nullable Object[]> complete) {
    ChangeSet mapped = checked.mapped();
    return new Passed<>(dao.getPartialClass().cast(build(mapped, complete)), mapped);
  }

  /**
   * Returns the properties that keep {@link #partialOf} from judging the model's class-level
   * constraints, since the application fills them in later; none if it has no such constraints.
   */
  public static List<String> unjudgeable(ModelValidator validator, ModelDescriptor<?, ?> dao) {
    Shape shape = Shape.of(dao.getModelClass());
    return Checker.of(validator).hasRowConstraints(shape)
        ? new NewRow(Checker.of(validator), shape)
            .filledLater().stream().map(Property::name).toList()
        : List.of();
  }

  /** Where the partial is the model itself, its constructor has a say. */
  private static Object build(ChangeSet body, Consumer<@Nullable Object[]> complete) {
    Shape shape = body.shape();
    @Nullable Object[] values = refusable(() -> body.values(Values::build));
    complete.accept(values);
    BuiltObject partial =
        BuiltObject.of(shape, values, each -> body.root().find(each.name()) == null);
    List<ValidationError> missing =
        partial.missing(Property::refusesNull).stream()
            .map(
                each ->
                    (each.isCreatable() ? MessageKey.REQUIRED : MessageKey.SERVER_MUST_SET)
                        .at(body.names().of(shape, each)))
            .toList();
    Messages.refuse(missing);
    return refusable(partial::instance);
  }

  private static <T> T refusable(Supplier<T> building) {
    try {
      return building.get();
    } catch (DataException e) {
      throw e;
    } catch (RuntimeException refusal) {
      throw Refusals.aboutBody(Refusals.of(refusal)).refusal("", refusal);
    }
  }
}
