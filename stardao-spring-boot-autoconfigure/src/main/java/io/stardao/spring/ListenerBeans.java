package io.stardao.spring;

import io.stardao.dao.DaoContext;
import io.stardao.spring.internal.BeanTypes;
import io.stardao.spring.internal.MisconfigurationException;
import io.stardao.transaction.RowChange;
import io.stardao.transaction.WriteListener;
import java.util.Comparator;
import java.util.List;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/**
 * Adds the {@link WriteListener} beans to a context, in their {@code @Order}. Each is looked up
 * when it is called, since it may depend on the DAO that it hears.
 */
final class ListenerBeans {
  private ListenerBeans() {}

  static void addTo(DaoContext.Builder context, ConfigurableListableBeanFactory beans) {
    List<String> names =
        List.of(
            BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
                beans, WriteListener.class, true, false));
    names.stream()
        // A scoped bean is listed twice: as itself and as its proxy.
        .filter(name -> !ScopedProxyUtils.isScopedTarget(name))
        .sorted(Comparator.comparingInt(name -> orderOf(beans, name)))
        .forEach(name -> add(context, modelOf(beans, name), new Deferred<>(beans, name)));
  }

  private static <M> void add(
      DaoContext.Builder context, Class<M> model, Deferred<Object> listener) {
    context.writeListener(model, listener);
  }

  private static int orderOf(ConfigurableListableBeanFactory beans, String name) {
    Order order = beans.findAnnotationOnBean(name, Order.class, false);
    return order == null ? Ordered.LOWEST_PRECEDENCE : order.value();
  }

  private static Class<?> modelOf(ConfigurableListableBeanFactory beans, String name) {
    String target = ScopedProxyUtils.getTargetBeanName(name);
    Class<?> model =
        BeanTypes.declaredArgument(
            beans, beans.containsBean(target) ? target : name, WriteListener.class, 0);
    if (model == null) {
      throw new MisconfigurationException(
          "The WriteListener bean '" + name + "' does not say which model it hears.",
          "Declare it with a type argument, such as WriteListener<Order>, or WriteListener<Object> for every model.",
          null);
    }
    return model;
  }

  private record Deferred<M>(BeanFactory beans, String name) implements WriteListener<M> {
    @Override
    @SuppressWarnings("unchecked") // It was registered for the model that the bean declares.
    public void onWrite(RowChange<M> change) {
      ((WriteListener<M>) beans.getBean(name)).onWrite(change);
    }
  }
}
