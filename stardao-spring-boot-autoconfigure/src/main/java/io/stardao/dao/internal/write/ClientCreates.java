package io.stardao.dao.internal.write;

import io.stardao.dao.internal.Schema;
import io.stardao.exception.DataValidationException;
import io.stardao.exception.ValidationError;
import io.stardao.model.ModelDescriptor;
import io.stardao.update.Create;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Messages;
import io.stardao.validation.internal.CheckedCreates;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks clients' creates, and hands their partials to the DAO's own methods, which a subclass may
 * have overridden.
 */
public record ClientCreates<P>(ModelDescriptor<?, P> dao, Schema schema, Creates<?, ?> creates) {

  public <M> M one(@Nullable Create<P> create, Function<P, M> store) {
    CheckedCreates.Passed<P> passed = schema.observe("createFrom", () -> run(check(create)));
    return creates.fromClients().during(List.of(passed), () -> store.apply(passed.partial()));
  }

  public <M> List<M> all(
      @Nullable Iterable<? extends Create<P>> bodies, Function<List<P>, List<M>> store) {
    if (bodies == null) {
      throw Messages.noBody();
    }
    List<CheckedCreates.Passed<P>> passed =
        schema.observe("createAllFrom", () -> each(each(bodies, this::check), this::run));
    return creates
        .fromClients()
        .during(
            passed,
            () -> store.apply(passed.stream().map(CheckedCreates.Passed::partial).toList()));
  }

  /** Returns the result for each input, or throws the errors of all. */
  private static <A, B> List<B> each(Iterable<? extends A> inputs, Function<A, B> step) {
    List<B> results = new ArrayList<>();
    List<ValidationError> errors = new ArrayList<>();
    int index = 0;
    for (Iterator<? extends A> all = inputs.iterator();
        all.hasNext() && errors.size() < Messages.MAX_ERRORS;
        index++) {
      try {
        results.add(step.apply(all.next()));
      } catch (DataValidationException refused) {
        errors.addAll(Messages.inElement(index, refused.getErrors()));
      }
    }
    if (!errors.isEmpty()) {
      throw new DataValidationException(
          errors.subList(0, Math.min(errors.size(), Messages.MAX_ERRORS)));
    }
    return results;
  }

  private ChangeSet check(@Nullable Create<P> create) {
    return CheckedCreates.check(
        create, schema.context().getValidator(), dao, creates::completeForConstructor);
  }

  private CheckedCreates.Passed<P> run(ChangeSet checked) {
    return CheckedCreates.run(checked, dao, creates::completeForConstructor);
  }
}
