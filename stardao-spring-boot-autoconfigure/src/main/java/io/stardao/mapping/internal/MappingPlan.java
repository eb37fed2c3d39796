package io.stardao.mapping.internal;

import io.stardao.exception.InvalidModelException;
import io.stardao.mapping.internal.codec.Codec;
import io.stardao.mapping.internal.codec.ModelCodec;
import io.stardao.model.internal.Lazy;
import io.stardao.model.internal.Partials;
import io.stardao.model.internal.PeerMapper;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.Roles;
import io.stardao.model.internal.Shape;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JacksonModule;

/** How one model and its partial are stored, whatever the store. Thread-safe. */
public final class MappingPlan {
  /** A model's plan is compiled again for each DAO, context and export. */
  private static final ClassValue<Set<String>> WARNED =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> model) {
          return ConcurrentHashMap.newKeySet();
        }
      };

  private final Shape modelShape;

  private final @Nullable PeerMapper peer;
  private final CodecCompiler codecs;
  private final ModelCodec model;
  private final Class<?> partialClass;
  private final Lazy<PartialPlan> partial;

  /**
   * Compiles the plan.
   *
   * @param idName the name that the store gives a one-part key, or null to use its storage name
   * @throws InvalidModelException if either class cannot be stored
   */
  public MappingPlan(
      Class<?> modelClass,
      Class<?> partialClass,
      List<JacksonModule> modules,
      @Nullable String idName) {
    this(modelClass, partialClass, modules, idName, false);
  }

  /** Returns the plan of the rows in an export, whose values depend on no store and no zone. */
  public static MappingPlan forFiles(
      Class<?> modelClass, Class<?> partialClass, List<JacksonModule> modules) {
    return new MappingPlan(modelClass, partialClass, modules, null, true);
  }

  private MappingPlan(
      Class<?> modelClass,
      Class<?> partialClass,
      List<JacksonModule> modules,
      @Nullable String idName,
      boolean forFiles) {
    this.modelShape = Shape.of(modelClass);

    Roles roles = modelShape.roles();
    boolean strict = modelClass != partialClass;
    Codecs own = new Codecs(modelClass, modules, strict);
    this.peer = PeerMapper.of(modelClass);
    this.codecs =
        peer == null
            ? own
            : ((CodecCompiler.Factory) peer).compiler(modelClass, own, strict, forFiles);
    this.model =
        codecs.forRow(
            modelShape,
            modelShape.properties().stream()
                .map(
                    property ->
                        idName != null && roles.sortKey() == null && property.equals(roles.id())
                            ? idName
                            : storageName(modelShape, property))
                .toList());
    this.partialClass = partialClass;
    this.partial = new Lazy<>(() -> PartialPlan.of(partialClass, model, codecs));
    // Looking at partials is half of what models cost at start, so one that cannot differ waits.
    if (!Partials.mirrors(partialClass, modelShape)) {
      partial.get();
    }
    for (String warning : codecs.warnings()) {
      if (WARNED.get(modelClass).add(warning)) {
        System.getLogger(MappingPlan.class.getName()).log(System.Logger.Level.WARNING, warning);
      }
    }
  }

  /** Returns the mapper that the model is stored like, or null for an ordinary model. */
  public @Nullable PeerMapper peer() {
    return peer;
  }

  /** Returns the storage name of a property of the model, or of a model nested in it. */
  public String storageName(Shape owner, Property property) {
    return codecs.storageName(owner, property);
  }

  /** Returns false for a property of the model that the mapper it is stored like leaves out. */
  public boolean stores(Property property) {
    return model.stores(property);
  }

  public ModelCodec model() {
    return model;
  }

  public Class<?> partialClass() {
    return partialClass;
  }

  /** Returns the partial's codec, which uses the model's stored names and formats. */
  public ModelCodec partial() {
    return partial.get().codec();
  }

  /** Returns the values of a partial by the model's property index. */
  public @Nullable Object[] valuesOfPartial(Object instance) {
    PartialPlan plan = partial.get();
    @Nullable Object[] own = plan.codec().shape().valuesOf(instance);
    @Nullable Object[] values = new Object[modelShape.properties().size()];
    for (int i = 0; i < own.length; i++) {
      values[plan.modelIndexes()[i]] = own[i];
    }
    return values;
  }

  /** Returns a codec that writes any value as the model's properties would be written. */
  public Codec anyValue() {
    return codecs.untyped();
  }

  /** Returns the codec for the values of a class. */
  public Codec codecFor(Class<?> type) {
    return codecs.forClass(type);
  }

  /** Returns true if the model holds values of {@code type} at any depth. */
  public boolean holds(Class<?> type) {
    return codecs.isDeclared(type);
  }

  /** Returns true for a single value of the JDK, such as a {@code URI}, that a model can hold. */
  public boolean canHoldJdkValue(Class<?> type) {
    return codecs.jdkValueOf(type) != null;
  }
}
