package io.stardao.model.internal.kotlin;

import io.stardao.model.internal.InstanceAccess;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.bean.PropertyValueBuffer;
import tools.jackson.databind.introspect.AnnotatedWithParams;

/** Gives what the storage mapper makes its default values, and an {@code object} its identity. */
final class KotlinInstantiator extends ValueInstantiator.Delegating {
  private final @Nullable DefaultArguments defaults;

  KotlinInstantiator(ValueInstantiator plain) {
    super(plain);
    AnnotatedWithParams creator = plain.getWithArgsCreator();
    this.defaults = creator == null ? null : DefaultArguments.of(creator.getMember());
  }

  @Override
  public ValueInstantiator createContextual(
      DeserializationContext context, BeanDescription.Supplier bean) {
    return new KotlinInstantiator(delegate().createContextual(context, bean));
  }

  @Override
  public Object createUsingDefault(DeserializationContext context) {
    Object singleton = KotlinClass.of(getValueClass()).singleton();
    return singleton != null ? singleton : super.createUsingDefault(context);
  }

  @Override
  public Object createFromObjectWith(
      DeserializationContext context, SettableBeanProperty[] parameters, PropertyValueBuffer read) {
    // Asking for the values fills the gaps in.
    BitSet absent = new BitSet();
    for (int i = 0; defaults != null && i < parameters.length; i++) {
      absent.set(i, defaults.fillsAbsent(i) && !read.hasParameter(parameters[i]));
    }
    Object[] values = read.getParameters(context, parameters);
    @Nullable Object[] masked = defaults == null ? null : defaults.withMasks(values, absent::get);
    if (defaults == null || masked == null) {
      return createFromObjectWith(context, values);
    }
    try {
      return defaults.constructor().newInstance(masked);
    } catch (ReflectiveOperationException e) {
      return context.handleInstantiationProblem(getValueClass(), null, InstanceAccess.unchecked(e));
    }
  }
}
