package io.stardao.spring;

import io.stardao.dao.AbstractDao;
import io.stardao.dao.Dao;
import io.stardao.spring.internal.StartupCheck;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.MergedAnnotations.SearchStrategy;

/**
 * Finds method security and {@code @Transactional} that seem to cover a DAO's inherited methods.
 * Spring applies a class's annotation only to the methods that the class declares, and none to a
 * call that one form of a method makes to another.
 */
record AdviceAnnotationCheck(Supplier<Collection<Class<?>>> daos) implements StartupCheck {
  private static final String SECURITY = "org.springframework.security.access.";
  private static final Set<String> ADVICE =
      Set.of(
          SECURITY + "prepost.PreAuthorize",
          SECURITY + "prepost.PostAuthorize",
          SECURITY + "prepost.PreFilter",
          SECURITY + "prepost.PostFilter",
          SECURITY + "annotation.Secured",
          "jakarta.annotation.security.RolesAllowed",
          "jakarta.annotation.security.DenyAll",
          "org.springframework.transaction.annotation.Transactional",
          "jakarta.transaction.Transactional");

  @Override
  public Stream<Risk> risks() {
    return daos.get().stream().flatMap(dao -> Stream.concat(onClass(dao), onMethods(dao)));
  }

  private static Stream<Risk> onClass(Class<?> dao) {
    List<String> inherited =
        formsIn(dao).stream()
            .filter(form -> isLibrarys(form.getDeclaringClass()))
            .map(Method::getName)
            .distinct()
            .sorted()
            .toList();
    return inherited.isEmpty()
        ? Stream.empty()
        : adviceOn(dao)
            .map(
                advice ->
                    new Risk(
                        dao.getName(),
                        "has @"
                            + advice
                            + " on its class, which Spring does not apply to the methods that it inherits, such as "
                            + String.join(
                                " and ", inherited.subList(0, Math.min(2, inherited.size()))),
                        "Move it to a service that calls this DAO, or to each of the DAO's own methods"));
  }

  private static Stream<Risk> onMethods(Class<?> dao) {
    return formsIn(dao).stream().collect(Collectors.groupingBy(Method::getName)).values().stream()
        .flatMap(
            forms ->
                forms.stream()
                    .flatMap(AdviceAnnotationCheck::adviceOn)
                    .distinct()
                    .flatMap(advice -> unadvised(dao, forms, advice)));
  }

  private static Stream<Risk> unadvised(Class<?> dao, List<Method> forms, String advice) {
    long open =
        forms.stream()
            .filter(
                form -> isLibrarys(form.getDeclaringClass()) && adviceOn(form).findAny().isEmpty())
            .count();
    return open == 0
        ? Stream.empty()
        : Stream.of(
            new Risk(
                dao.getName() + "." + forms.get(0).getName(),
                "has @"
                    + advice
                    + " on only some of its "
                    + forms.size()
                    + " forms, and a call to another form passes it by",
                "Move it to a service that calls this DAO, or override and annotate every form"));
  }

  /** Returns the implementation of each method of {@link Dao} that reads or writes rows. */
  private static List<Method> formsIn(Class<?> dao) {
    return Arrays.stream(Dao.class.getDeclaredMethods())
        .filter(
            declared ->
                !declared.isSynthetic()
                    && !Modifier.isStatic(declared.getModifiers())
                    && !declared.getName().equals("updateOf"))
        .map(declared -> BridgeMethodResolver.getMostSpecificMethod(declared, dao))
        .toList();
  }

  private static boolean isLibrarys(Class<?> type) {
    return type == Dao.class || type == AbstractDao.class;
  }

  private static Stream<String> adviceOn(AnnotatedElement element) {
    return MergedAnnotations.from(element, SearchStrategy.TYPE_HIERARCHY).stream()
        .map(MergedAnnotation::getType)
        .filter(type -> ADVICE.contains(type.getName()))
        .map(Class::getSimpleName)
        .distinct();
  }
}
