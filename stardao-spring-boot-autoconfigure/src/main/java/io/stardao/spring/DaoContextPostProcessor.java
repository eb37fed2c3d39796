package io.stardao.spring;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.ExpectedContext;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Shape;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.core.PriorityOrdered;

/**
 * Hands each DAO bean its context, before its {@code @PostConstruct} and before any proxy wraps it.
 */
final class DaoContextPostProcessor
    implements InstantiationAwareBeanPostProcessor, BeanFactoryAware, PriorityOrdered {
  private @Nullable ConfigurableListableBeanFactory beans;

  @Override
  public void setBeanFactory(BeanFactory beanFactory) {
    this.beans = (ConfigurableListableBeanFactory) beanFactory;
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  @Override
  public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
    if (Dao.class.isAssignableFrom(type)) {
      ExpectedContext.promiseWhile(() -> requireNonNull(beans).isCurrentlyInCreation(name));
    }
    return null;
  }

  @Override
  public boolean postProcessAfterInstantiation(Object bean, String name) {
    if (bean instanceof Dao) {
      ExpectedContext.withdraw();
    }
    return true;
  }

  @Override
  public Object postProcessBeforeInitialization(Object bean, String name) {
    if (bean instanceof AbstractDao<?, ?, ?, ?> dao) {
      handContext(dao);
    }
    return bean;
  }

  /** What a {@code FactoryBean} makes is seen only here. */
  @Override
  public Object postProcessAfterInitialization(Object bean, String name) {
    if (bean instanceof AbstractDao<?, ?, ?, ?> dao
        && !(bean instanceof ScopedObject)
        && requireNonNull(beans).containsBean(BeanFactory.FACTORY_BEAN_PREFIX + name)) {
      handContext(dao);
    }
    return bean;
  }

  private void handContext(AbstractDao<?, ?, ?, ?> dao) {
    Class<?> model = dao.getModelClass();
    if (model == null) {
      return; // A mock.
    }
    DaoContext context = requireNonNull(beans).getBean(DaoContext.class);
    Roles roles = Shape.of(model).roles();
    Property stamp = roles.updatedBy() != null ? roles.updatedBy() : roles.createdBy();
    dao.setDefaultContext(
        stamp != null && context.getAuditorProvider() instanceof Auditors auditors
            ? context.toBuilder().auditorProvider(auditors.of(stamp.valueClass())).build()
            : context);
    // Also for a context that the application built itself.
    dao.extendContext(builder -> ListenerBeans.addTo(builder, requireNonNull(beans)));
  }
}
