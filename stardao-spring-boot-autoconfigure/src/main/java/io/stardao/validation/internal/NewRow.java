package io.stardao.validation.internal;

import io.stardao.exception.ValidationError;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.build.BuiltObject;
import io.stardao.model.internal.build.Samples;
import io.stardao.update.internal.ChangeSet;
import io.stardao.update.internal.Values;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The row that a create would give, for checking it before the DAO has it. The key, the stamps and
 * the version are made up, since no rule can depend on their very values.
 */
record NewRow(Checker checker, Shape shape) {
  /** Returns the properties that the application fills in later, without which there is no row. */
  List<Property> filledLater() {
    Predicate<Property> serversOwn =
        property ->
            !property.isCreatable()
                && !property.isOptional()
                && !shape.roles().isFilledByDao(property);
    @Nullable Object[] none = new Object[shape.properties().size()];
    return BuiltObject.of(shape, Samples.addTo(none, shape, serversOwn.negate()))
        .missing(serversOwn);
  }

  /** Returns no errors for a row that cannot be checked yet; the start-up report warns of those. */
  List<ValidationError> check(ChangeSet sent, Groups groups) {
    @Nullable Object[] own = sent.values(Values::build);
    @Nullable Object[] values = new Object[shape.properties().size()];
    for (Property property : shape.properties()) {
      Property inPartial = sent.shape().property(property.name());
      values[property.index()] = inPartial == null ? null : own[inPartial.index()];
    }
    BuiltObject row =
        BuiltObject.of(shape, Samples.addTo(values, shape, shape.roles()::isFilledByDao));
    if (row.isRefused()) {
      // Anything else the DAO refuses, when it builds the row with the real values.
      return row
          .withSamples(each -> !each.isCreatable())
          .missing(each -> each.isCreatable() && !each.isOptional() && row.given(each) == null)
          .stream()
          .map(each -> MessageKey.REQUIRED.at(sent.names().of(shape, each)))
          .toList();
    }
    return row.missing(property -> !property.isOptional()).isEmpty()
        ? checker.checkRow(sent, row, row::changes, null, groups.toArray())
        : List.of();
  }
}
