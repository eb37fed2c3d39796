package io.stardao.mapping.internal;

import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.model.internal.ModelProblem;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import java.util.List;

/**
 * How a partial is stored: under its model's names and in its model's forms.
 *
 * @param modelIndexes by the partial's property index, the model's
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
record PartialPlan(ModelCodec codec, int[] modelIndexes) {
  /** Throws {@link InvalidModelException} if the partial does not fit the model. */
  static PartialPlan of(Class<?> partialClass, ModelCodec model, CodecCompiler codecs) {
    Shape shape = Shape.of(partialClass);
    List<Property> counterparts =
        shape.properties().stream().map(own -> counterpart(own, shape, model.shape())).toList();
    List<String> names = counterparts.stream().map(model::nameOf).toList();
    ModelCodec codec = codecs.forPartial(shape, names, model);
    for (Property property : shape.properties()) {
      codec.setCodec(property, model.codecOf(counterparts.get(property.index())));
    }
    ModelProblem loss = shape.unstoredState().loss();
    if (loss != null) {
      throw new InvalidModelException(partialClass, "it " + loss.description(), loss.remedy());
    }
    return new PartialPlan(codec, counterparts.stream().mapToInt(Property::index).toArray());
  }

  private static Property counterpart(Property inPartial, Shape partial, Shape model) {
    Property inModel = model.property(inPartial.name());
    String modelName = model.rawClass().getSimpleName();
    if (inModel == null) {
      throw new InvalidModelException(
          partial.rawClass(),
          "its property '%s' is not a stored property of %s, which has %s"
              .formatted(inPartial, modelName, model.properties()),
          "Remove it from the partial, or let Jackson read and set it in the model (an accessor without a 'get' prefix needs @JsonProperty)");
    }
    if (inModel.isHidden() && !inPartial.isHidden()) {
      throw new InvalidModelException(
          partial.rawClass(),
          "its property '%s' is in its JSON, but %s hides it".formatted(inPartial, modelName),
          "Remove it from a hand-written partial. For a generated one, put @JsonIgnore on the model's field or on a getter in its source");
    }
    if (inModel.valueClass() != inPartial.valueClass()) {
      throw new InvalidModelException(
          partial.rawClass(),
          "its property '%s' is a %s, but in %s a %s"
              .formatted(
                  inPartial,
                  inPartial.valueClass().getName(),
                  modelName,
                  inModel.valueClass().getName()),
          "Give both the same type");
    }
    return inModel;
  }
}
