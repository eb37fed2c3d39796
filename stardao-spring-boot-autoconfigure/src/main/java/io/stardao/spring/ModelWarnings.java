package io.stardao.spring;

import io.stardao.annotation.Indexed;
import io.stardao.annotation.StoredLike;
import io.stardao.annotation.Unique;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.spring.internal.DaoBeans;
import io.stardao.spring.internal.StartupWarning;
import java.util.stream.Stream;
import org.springframework.core.KotlinDetector;

/** Finds what works in a DAO's model, but costs more or promises less than it seems to. */
record ModelWarnings(DaoBeans daos, boolean hasKotlinModule) implements StartupWarning {
  @Override
  public Stream<Risk> risks() {
    return daos.models().stream()
        .flatMap(
            dao -> {
              Shape model = Shape.find(dao.getModelClass());
              return model == null
                  ? Stream.empty()
                  : Stream.of(
                          unindexedTenant(model),
                          unclaimedValues(model),
                          kotlinWithoutItsModule(model))
                      .flatMap(each -> each);
            });
  }

  private static Stream<Risk> unindexedTenant(Shape model) {
    Property tenant = model.roles().tenant();
    return tenant == null || tenant.equals(model.roles().id()) || listsEveryRow(model, tenant)
        ? Stream.empty()
        : Stream.of(
            new Risk(
                model.rawClass().getName() + "." + tenant,
                "is the tenant, but has no index that holds all of a tenant's rows, so list filters the whole table",
                "Give it @Indexed, without within and without an optional sort property"));
  }

  private static boolean listsEveryRow(Shape model, Property tenant) {
    Unique unique = tenant.declarations().find(Unique.class);
    Indexed index = tenant.declarations().find(Indexed.class);
    Property sortBy = index == null ? null : model.property(index.sortBy());
    return (unique != null && unique.within().isEmpty())
        || (index != null
            && index.within().length == 0
            && (sortBy == null || !sortBy.isOptional()));
  }

  private static Stream<Risk> unclaimedValues(Shape model) {
    StoredLike like = model.rawClass().getAnnotation(StoredLike.class);
    return model.properties().stream()
        .filter(
            property ->
                like != null
                    && like.value() == StoredLike.Mapper.ENHANCED_CLIENT
                    && property.has(Unique.class))
        .map(
            property ->
                new Risk(
                    model.rawClass().getName() + "." + property,
                    "is @Unique, but the Enhanced Client claims no values, so a look-up misses the rows that it writes and duplicates get in",
                    "Write that property only through the DAO, or run RowRepair after the other writer"));
  }

  private Stream<Risk> kotlinWithoutItsModule(Shape model) {
    return hasKotlinModule || !KotlinDetector.isKotlinType(model.rawClass())
        ? Stream.empty()
        : Stream.of(
            new Risk(
                model.rawClass().getName(),
                "is a Kotlin class, but Jackson's Kotlin module is missing, so a response may say active where a request must say isActive",
                "Add the dependency jackson-module-kotlin"));
  }
}
