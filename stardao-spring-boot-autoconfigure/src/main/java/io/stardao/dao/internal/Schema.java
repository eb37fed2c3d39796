package io.stardao.dao.internal;

import io.stardao.annotation.Unique;
import io.stardao.dao.DaoContext;
import io.stardao.dao.DaoObserver;
import io.stardao.dao.internal.store.DeclaredIndex;
import io.stardao.dao.internal.tenant.Tenancy;
import io.stardao.dao.internal.transaction.Listeners;
import io.stardao.exception.DataConflictException;
import io.stardao.exception.DataNotFoundException;
import io.stardao.mapping.internal.MappingPlan;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.message.internal.MessageKey;
import io.stardao.model.FieldRef;
import io.stardao.model.internal.FieldPath;
import io.stardao.model.internal.JsonNames;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.tenant.internal.TenantScope;
import io.stardao.transaction.internal.Transaction;
import io.stardao.validation.internal.Checker;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known about a DAO without its store: the plan, the key and the context. */
public final class Schema {
  private final StoreKind store;
  private final MappingPlan plan;
  private final DaoContext context;
  private final @Nullable DaoObserver observer;
  private final Listeners listeners;
  private final ValueType type;
  private final Keys keys;
  private final Stamps stamps;
  private final Indexes indexes;
  private final Tenancy tenancy;

  public Schema(StoreKind store, Class<?> modelClass, Class<?> partialClass, DaoContext context) {
    this(
        store,
        new MappingPlan(modelClass, partialClass, context.getStorageModules(), store.idName()),
        context);
  }

  private Schema(StoreKind store, MappingPlan plan, DaoContext context) {
    this.store = store;
    this.plan = plan;
    this.context = context;
    this.observer = context.getObserver().orElse(null);
    this.listeners = new Listeners(context, plan.model().shape().rawClass());
    this.type = ValueType.of(plan.model().shape());
    this.keys = new Keys(plan.model().shape());
    this.indexes = new Indexes(plan);
    this.tenancy = new Tenancy(plan, context);
    this.stamps =
        new Stamps(plan.model().shape().roles(), plan.peer(), context.getClock(), tenancy);
  }

  public Schema with(DaoContext other) {
    return other.getStorageModules().equals(context.getStorageModules())
        ? new Schema(store, plan, other)
        : new Schema(store, modelClass(), plan.partialClass(), other);
  }

  public MappingPlan plan() {
    return plan;
  }

  public ModelCodec model() {
    return plan.model();
  }

  public Shape shape() {
    return plan.model().shape();
  }

  /** Returns the type of a whole row. */
  public ValueType type() {
    return type;
  }

  public Class<?> modelClass() {
    return shape().rawClass();
  }

  public DaoContext context() {
    return context;
  }

  public Listeners listeners() {
    return listeners;
  }

  public Keys keys() {
    return keys;
  }

  public Indexes indexes() {
    return indexes;
  }

  public Tenancy tenancy() {
    return tenancy;
  }

  public Stamps stamps() {
    return stamps;
  }

  /**
   * Returns true if a row may not be written without {@code property}. That holds for what an index
   * sorts by also where the model is its own partial, since DynamoDB would leave the row out.
   */
  public boolean requires(Property property) {
    return model().requires(property) || indexes.sortBy(property);
  }

  /** Returns the stored names of the key properties. */
  public List<String> keyNames() {
    return keys.properties().stream().map(model()::nameOf).toList();
  }

  /** Returns the JSON names for errors about a Java object. */
  public JsonNames names() {
    return checker().namesFor(null);
  }

  public Checker checker() {
    return Checker.of(context.getValidator());
  }

  /** Returns what errors call the value at a dotted path of stored names. */
  public String jsonNameOf(String storedPath) {
    String path = "";
    Shape owner = shape();
    for (String name : storedPath.split("\\.", -1)) {
      Property property =
          owner == null ? null : path.isEmpty() ? model().storedAs(name) : storedIn(owner, name);
      path =
          FieldPath.property(
              path, owner == null || property == null ? name : names().of(owner, property));
      owner =
          property != null && property.type().kind() == ValueType.Kind.MODEL
              ? property.type().shape()
              : null;
    }
    return path;
  }

  private @Nullable Property storedIn(Shape owner, String name) {
    return owner.properties().stream()
        .filter(nested -> plan.storageName(owner, nested).equals(name))
        .findFirst()
        .orElse(null);
  }

  /** Returns the property with this property name or, failing that, this stored name; else null. */
  public @Nullable Property propertyCalled(String name) {
    Property property = shape().property(name);
    return property != null ? property : model().storedAs(name);
  }

  /** Returns the model's property that {@code field} names. */
  public Property propertyOf(FieldRef<?, ?> field) {
    Property property = shape().property(field.getName());
    if (property == null || field.getPartialClass() != plan.partialClass()) {
      throw new IllegalArgumentException(
          field + " is no property of this DAO's partial, " + plan.partialClass().getName());
    }
    return property;
  }

  /** Returns the properties that {@code partial} holds a value for and an update may set. */
  public List<String> settableIn(Object partial) {
    @Nullable Object[] values = plan.valuesOfPartial(partial);
    return shape().properties().stream()
        .filter(property -> values[property.index()] != null && !shape().roles().isFixed(property))
        .filter(plan::stores)
        .map(Property::name)
        .toList();
  }

  public @Nullable Object currentAuditor() {
    return stamps.namesUsers() || !listeners.isEmpty()
        ? Transaction.outside(context.getAuditorProvider()::getCurrentAuditor).orElse(null)
        : null;
  }

  public Stamp currentStamp() {
    return new Stamp(context.getClock().instant(), currentAuditor());
  }

  /** Runs a call of the DAO, for the current tenant. */
  public <T> T observe(String operation, Supplier<T> call) {
    return report(operation, tenancy.property() == null ? call : () -> tenancy.during(call));
  }

  /** Returns rows that each iterator reads anew, always for the tenant that is current now. */
  public <T> Iterable<T> iterable(String operation, Supplier<Stream<T>> rows) {
    TenantScope scope = tenancy.scope();
    return () -> tenancy.resume(scope, () -> observe(operation, rows)).iterator();
  }

  /** Runs a call on the table as a whole, which needs no tenant. */
  public void runOnTable(String operation, Runnable call) {
    report(
        operation,
        () -> {
          call.run();
          return true;
        });
  }

  private <T> T report(String operation, Supplier<T> call) {
    return observer == null
        ? call.get()
        : observer.observe(store.label(), modelClass(), operation, call);
  }

  public void run(String operation, Runnable call) {
    observe(
        operation,
        () -> {
          call.run();
          return true;
        });
  }

  /** Returns {@code limit}, which may come from a client, or refuses it. */
  public int checkedLimit(int limit) {
    if (limit < 1 || limit > context.getMaxPageLimit()) {
      throw MessageKey.NOT_BETWEEN.with(1, context.getMaxPageLimit()).refusal("limit");
    }
    return limit;
  }

  /** Returns the row with the key {@code id} or, where that is null, the one that a query found. */
  public <T> T found(Optional<T> row, @Nullable Object id) {
    return row.orElseThrow(() -> notFound(id));
  }

  public DataNotFoundException notFound(@Nullable Object id) {
    return MessageKey.NOT_FOUND
        .with(modelClass().getSimpleName() + (id == null ? "" : " " + id))
        .as(DataNotFoundException::new);
  }

  /** Returns the conflict for a value of a {@code @Unique} property that is taken. */
  public DataConflictException taken(DeclaredIndex unique, @Nullable Throwable cause) {
    return duplicate(List.of(model().nameOf(unique.property())), cause);
  }

  /**
   * Returns the conflict for a value that is taken, given the stored paths of the fields that hold
   * it.
   */
  public DataConflictException duplicate(List<String> storedPaths, @Nullable Throwable cause) {
    List<String> fields = storedPaths.stream().map(this::reportedAs).map(this::jsonNameOf).toList();
    return MessageKey.DUPLICATE
        .with(
            modelClass().getSimpleName(),
            fields.isEmpty() ? "unique value" : String.join(" and ", fields))
        .as(text -> new DataConflictException(text, fields, cause));
  }

  private String reportedAs(String storedPath) {
    Property property = model().storedAs(storedPath);
    Unique unique = property == null ? null : property.declarations().find(Unique.class);
    Property other = unique == null ? null : shape().property(unique.reportAs());
    return other == null ? storedPath : model().nameOf(other);
  }
}
