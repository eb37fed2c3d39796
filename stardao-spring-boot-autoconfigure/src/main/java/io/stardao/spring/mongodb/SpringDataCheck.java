package io.stardao.spring.mongodb;

import static java.util.Objects.requireNonNullElse;

import io.stardao.annotation.StoredLike;
import io.stardao.dao.DaoContext;
import io.stardao.mapping.internal.MappingPlan;
import io.stardao.model.ModelDescriptor;
import io.stardao.spring.internal.BeanTypes;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StartupCheck.Risk;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.data.mongodb.core.convert.MappingMongoConverter;
import org.springframework.data.mongodb.core.mapping.event.AbstractMongoEventListener;
import org.springframework.data.mongodb.core.mapping.event.AfterConvertCallback;
import org.springframework.data.mongodb.core.mapping.event.AfterSaveCallback;
import org.springframework.data.mongodb.core.mapping.event.BeforeConvertCallback;
import org.springframework.data.mongodb.core.mapping.event.BeforeSaveCallback;

/**
 * Finds what the application has told Spring Data about a {@code @StoredLike} model, and a DAO
 * cannot know.
 */
record SpringDataCheck(DaoBeans daos, ConfigurableListableBeanFactory beans) {
  private static final List<Class<?>> HOOKS =
      List.of(
          AbstractMongoEventListener.class,
          BeforeConvertCallback.class,
          BeforeSaveCallback.class,
          AfterSaveCallback.class,
          AfterConvertCallback.class);

  /**
   * Returns the properties that the application's converter stores in another form than the DAO.
   */
  Stream<Risk> otherForms() {
    MappingMongoConverter converter =
        beans.getBeanProvider(MappingMongoConverter.class).getIfUnique();
    return converter == null
        ? Stream.empty()
        : shared()
            .flatMap(
                dao -> {
                  MappingPlan plan =
                      new MappingPlan(
                          dao.getModelClass(),
                          dao.getPartialClass(),
                          beans.getBean(DaoContext.class).getStorageModules(),
                          "_id");
                  return new ConverterComparison(converter, plan).risks();
                });
  }

  Stream<Risk> hooks() {
    return shared()
        .flatMap(dao -> HOOKS.stream().flatMap(hook -> hooksOn(dao.getModelClass(), hook)));
  }

  private Stream<Risk> hooksOn(Class<?> model, Class<?> hook) {
    return Arrays.stream(beans.getBeanNamesForType(hook, true, false))
        .filter(name -> !isSpringsOwn(beans.getType(name, false)))
        .filter(
            name ->
                requireNonNullElse(BeanTypes.declaredArgument(beans, name, hook, 0), Object.class)
                    .isAssignableFrom(model))
        .map(
            name ->
                new Risk(
                    "The bean '" + name + "'",
                    "is told when Spring Data reads or writes a "
                        + model.getSimpleName()
                        + ", but not when its DAO does",
                    "If it changes rows, for example to encrypt a value, give the DAO a model of its own that leaves those properties out. If it only listens, add a WriteListener that does the same"));
  }

  /** Those are auditing and validation, which a DAO does itself. */
  private static boolean isSpringsOwn(@Nullable Class<?> type) {
    return type != null
        && !type.isInterface()
        && !Modifier.isAbstract(type.getModifiers())
        && type.getName().startsWith("org.springframework.");
  }

  private Stream<ModelDescriptor<?, ?>> shared() {
    return daos.models().stream()
        .filter(
            dao -> {
              StoredLike like = dao.getModelClass().getAnnotation(StoredLike.class);
              return like != null && like.value() == StoredLike.Mapper.SPRING_DATA;
            });
  }
}
