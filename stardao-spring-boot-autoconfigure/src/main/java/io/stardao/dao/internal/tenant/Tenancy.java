package io.stardao.dao.internal.tenant;

import static java.util.Objects.requireNonNull;

import io.stardao.dao.DaoContext;
import io.stardao.dao.internal.store.Format;
import io.stardao.dao.internal.store.Owner;
import io.stardao.exception.DataValidationException;
import io.stardao.mapping.internal.MappingPlan;
import io.stardao.mapping.internal.tree.CodecException;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.tenant.internal.TenantScope;
import io.stardao.validation.internal.Checker;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells which tenant a call of one DAO is for. Below, a null tenant or owner means that the call is
 * not scoped: the model has no {@code @TenantId}, or the call is across tenants.
 */
public final class Tenancy {
  private final MappingPlan plan;
  private final DaoContext context;
  private final @Nullable TenantProperty declared;

  public Tenancy(MappingPlan plan, DaoContext context) {
    Roles roles = plan.model().shape().roles();
    this.plan = plan;
    this.context = context;
    this.declared = roles.tenant() == null ? null : TenantProperty.of(roles.tenant(), roles);
  }

  /** Returns the {@code @TenantId} property, or null. */
  public @Nullable Property property() {
    return declared == null ? null : declared.property();
  }

  /** Runs one call of the DAO, so that all of its steps have the same tenant. */
  public <T extends @Nullable Object> T during(Supplier<T> call) {
    return declared == null ? call.get() : scope().call(call);
  }

  /**
   * Returns the scope of a call that starts now, for work that is done later.
   *
   * @throws IllegalStateException if there is no tenant, or it does not fit the property
   */
  public TenantScope scope() {
    if (declared == null) {
      return TenantScope.NONE;
    }
    TenantScope scope = known();
    if (scope.tenant() != null) {
      declared.convert(scope.tenant());
    }
    return scope;
  }

  /** Runs a later part of the call that had this {@link #scope}. */
  public <T extends @Nullable Object> T resume(TenantScope scope, Supplier<T> part) {
    return declared == null ? part.get() : scope.call(part);
  }

  /** Returns the current tenant, as the property's type. */
  public @Nullable Object tenant() {
    Object given = declared == null ? null : known().tenant();
    return given == null ? null : requireNonNull(declared).convert(given);
  }

  /** Returns the current tenant in a store's form. */
  public <V> @Nullable Owner<V> owner(Format<?, V> format) {
    Object tenant = tenant();
    if (tenant == null) {
      return null;
    }
    Property property = requireNonNull(declared).property();
    try {
      return new Owner<>(
          plan.model().nameOf(property),
          format.encode(plan.model().codecOf(property), tenant, 1),
          format);
    } catch (CodecException | IllegalArgumentException unstorable) {
      throw new IllegalStateException(
          declared.refuse(tenant, "cannot be stored").getMessage(), unstorable);
    }
  }

  /** Throws unless the call is across tenants, since {@code operation} cannot keep to one. */
  public void requireUnscoped(String operation) {
    if (declared != null && TenantScope.current().kind() != TenantScope.Kind.ACROSS) {
      throw new IllegalStateException(
          "%s cannot be limited to one tenant's rows of %s. To let it reach every tenant's, call it inside Tenants.callAcross or Tenants.runAcross"
              .formatted(operation, modelName()));
    }
  }

  /**
   * Gives a new row the current tenant, or refuses it for naming another.
   *
   * @param fromPartial the values are a partial's, whose primitive can only be left out as 0
   */
  public void fill(@Nullable Object[] values, boolean fromPartial) {
    if (declared == null) {
      return;
    }
    int index = declared.property().index();
    Property inPartial = plan.partial().shape().property(declared.property().name());
    Object named =
        fromPartial && inPartial != null && inPartial.isUnset(values[index]) ? null : values[index];
    Object tenant = tenant();
    if (tenant == null && (named == null || "".equals(named))) {
      throw refusal(named == null ? MessageKey.REQUIRED : MessageKey.EMPTY);
    }
    if (tenant != null && named != null && !tenant.equals(named)) {
      throw refusal(MessageKey.OTHER_TENANT);
    }
    values[index] = tenant != null ? tenant : named;
  }

  DataValidationException refusal(MessageKey why) {
    return why.refusal(
        Checker.of(context.getValidator())
            .namesFor(null)
            .of(plan.model().shape(), requireNonNull(property())));
  }

  private TenantScope known() {
    TenantScope scope = TenantScope.current();
    return switch (scope.kind()) {
      case GIVEN, ACROSS -> scope;
      case PROVIDED -> equals(scope.asker()) ? scope : ask();
      case NONE -> ask();
      case ASKING ->
          throw new IllegalStateException(
              "The TenantProvider called the DAO of "
                  + modelName()
                  + ", which needs the tenant itself. Keep what the provider reads in a model without a @TenantId");
    };
  }

  private TenantScope ask() {
    Optional<?> answer = TenantScope.ASKING.call(context.getTenantProvider()::getCurrentTenant);
    if (answer == null || answer.isEmpty()) {
      throw new IllegalStateException(
          modelName()
              + " has a @TenantId, but there is no current tenant. Have a TenantProvider name one, or wrap the call in Tenants.callAs, or in Tenants.callAcross for every tenant's rows");
    }
    return new TenantScope(TenantScope.Kind.PROVIDED, answer.get(), this);
  }

  private String modelName() {
    return plan.model().shape().rawClass().getSimpleName();
  }
}
