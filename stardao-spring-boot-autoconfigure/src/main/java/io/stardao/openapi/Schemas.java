package io.stardao.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonView;
import io.stardao.dao.Results;
import io.stardao.model.internal.Shape;
import io.stardao.model.internal.ValueType;
import io.stardao.openapi.internal.Dialect;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.jackson.TypeNameResolver;
import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;

/** Defines the schemas that one type needs, in one run of swagger-core. */
final class Schemas {
  private final KnownModels models;
  private final BodyProperties members;
  private final ObjectMapper mapper;
  private final Dialect dialect;
  private final AnnotatedType asked;
  private final ModelConverterContext context;
  private final @Nullable JsonView view;

  Schemas(
      KnownModels models,
      ObjectMapper mapper,
      Dialect dialect,
      AnnotatedType asked,
      ModelConverterContext context) {
    this.models = models;
    this.members = new BodyProperties(mapper);
    this.mapper = mapper;
    this.dialect = dialect;
    this.asked = asked;
    this.context = context;
    this.view = asked.getJsonViewAnnotation();
  }

  /** Defines the body of an update or a create, and returns its name. */
  String request(Class<?> partial, SchemaRole form) {
    Shape model = Shape.of(models.modelOf(partial));
    List<BodyProperties.Member> allowed =
        models.isOfElement(partial)
            ? members.ofNested(model, form, view)
            : members.ofRoot(model, Shape.of(partial), form, view);
    // A hand-written partial may offer less than its model, and a model may have several.
    boolean standsForModel =
        partial.getSimpleName().equals("Partial" + model.rawClass().getSimpleName());
    return define(
        (standsForModel ? model : Shape.of(partial)).javaType(),
        form,
        schema -> {
          fill(schema, allowed, form);
          Object example = new Examples(members, mapper, view).object(allowed, form);
          if (example != null) {
            schema.setExample(example);
          }
        });
  }

  /** Defines a model as it is written, and returns its name. */
  String response(Shape shape) {
    return define(
        shape.javaType(),
        SchemaRole.RESPONSE,
        schema ->
            fill(
                schema,
                members.written(shape, models.isPartial(shape.rawClass()), view),
                SchemaRole.RESPONSE));
  }

  /** Defines a page of {@link Results}, and returns its name. */
  String page(JavaType type) {
    return define(
        type,
        SchemaRole.RESPONSE,
        schema -> {
          Schema<Object> next =
              dialect.extensible(delegate(type.containedTypeOrUnknown(1), List.of()));
          next.setDescription("Asks for the next page. The last page has none.");
          schema.addProperty(
              "data", dialect.arrayOf(delegate(type.containedTypeOrUnknown(0), List.of())));
          schema.addProperty("next", next);
          schema.addRequiredItem("data");
        });
  }

  private String define(JavaType type, SchemaRole form, Consumer<Schema<Object>> filler) {
    String name =
        nameOf(type)
            + form.suffix
            + (view == null
                ? ""
                : Arrays.stream(view.value())
                    .map(each -> "_" + each.getSimpleName())
                    .collect(Collectors.joining()));
    if (!context.getDefinedModels().containsKey(name)) {
      Schema<Object> schema = dialect.typed("object");
      var documented =
          type.getRawClass().getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
      if (documented != null && !documented.description().isEmpty()) {
        schema.setDescription(documented.description());
      }
      schema.setName(name);
      // Defined before it is filled, so that a model that holds itself finds it.
      context.defineModel(name, schema);
      filler.accept(schema);
    }
    return name;
  }

  private String nameOf(JavaType type) {
    return TypeNameResolver.std.nameForType(swaggerType(type));
  }

  private void fill(Schema<Object> object, List<BodyProperties.Member> content, SchemaRole form) {
    for (BodyProperties.Member member : content) {
      AnnotatedValue value = member.property() == null ? null : member.value();
      if (value != null && member.isExtras()) {
        object.setAdditionalProperties(content(value, form));
        continue;
      }
      var documented = value == null ? null : value.documentation();
      if (documented != null && documented.hidden()) {
        continue;
      }
      Schema<Object> schema =
          value == null ? delegate(member.type(), List.of()) : value(value, form.of(value.type()));
      schema = member.nullable() ? dialect.nullable(schema) : schema;
      if (documented != null) {
        schema = dialect.extensible(schema);
        // INLINE makes swagger-core write on the schema that it is given, in 3.0 too.
        AnnotationsUtils.getSchemaFromAnnotation(
            documented,
            asked.getComponents(),
            view,
            dialect == Dialect.V31,
            schema,
            Schema.SchemaResolution.INLINE,
            context);
      }
      object.addProperty(member.name(), schema);
      if (member.required()) {
        object.addRequiredItem(member.name());
      }
    }
    if (form != SchemaRole.RESPONSE && object.getAdditionalProperties() == null) {
      object.setAdditionalProperties(false);
    }
  }

  private Schema<Object> value(AnnotatedValue value, SchemaRole form) {
    ValueType type = value.type();
    if (value.isCustom(form)) {
      return delegate(type.javaType(), Stream.ofNullable(value.documentation()).toList());
    }
    if (type.kind() == ValueType.Kind.DELEGATE) {
      AnnotatedValue inner = value.delegated();
      // One that holds values of its own kind has no end without a name.
      return inner.type().isSingleValue() || type.delegate().property() == null
          ? value(inner, form.of(inner.type()))
          : delegate(type.javaType(), List.of());
    }
    Schema<Object> schema =
        switch (type.kind()) {
          case SCALAR ->
              LeafSchemas.scalar(
                  requireNonNull(type.scalar()), value.find(JsonFormat.class), dialect);
          case ENUM ->
              LeafSchemas.enumeration(LeafSchemas.constants(type.rawClass(), mapper), dialect);
          case MODEL -> nested(type.shape(), form);
          case SEQUENCE -> dialect.arrayOf(content(value, form));
          case MAP -> {
            Schema<Object> map = dialect.typed("object");
            map.setAdditionalProperties(content(value, form));
            yield map;
          }
          case ANY, DELEGATE, OPAQUE -> dialect.any();
        };
    if (Set.class.isAssignableFrom(type.rawClass())) {
      schema.setUniqueItems(true);
    }
    LeafSchemas.constrain(schema, value, form, dialect);
    return schema;
  }

  private Schema<Object> content(AnnotatedValue container, SchemaRole form) {
    AnnotatedValue content = container.content();
    Schema<Object> schema = value(content, form.of(content.type()));
    // In a map that merges, null removes the entry.
    return form == SchemaRole.PATCH || content.type().traits().nullable()
        ? dialect.nullable(schema)
        : schema;
  }

  private Schema<Object> nested(Shape shape, SchemaRole form) {
    if (form != SchemaRole.RESPONSE) {
      return dialect.reference(
          define(
              shape.javaType(),
              form,
              schema -> fill(schema, members.ofNested(shape, form, view), form)));
    }
    return KnownModels.unwraps(shape)
        ? delegate(shape.javaType(), List.of())
        : dialect.reference(response(shape));
  }

  /** Asks the other converters, and returns a copy that is ours to change. */
  private Schema<Object> delegate(JavaType type, List<? extends Annotation> annotations) {
    Schema<?> found =
        context.resolve(
            new AnnotatedType(swaggerType(type))
                .ctxAnnotations(annotations.toArray(Annotation[]::new))
                .jsonViewAnnotation(view)
                .components(asked.getComponents())
                .resolveAsRef(true));
    if (found == null) {
      return dialect.any();
    }
    @SuppressWarnings("unchecked") // A schema's type argument is only that of its examples.
    Schema<Object> copy = AnnotationsUtils.clone(found, dialect == Dialect.V31);
    return copy;
  }

  /** Swagger-core runs on Jackson 2, and the model is described in Jackson 3. */
  private static com.fasterxml.jackson.databind.JavaType swaggerType(JavaType type) {
    return Json.mapper().getTypeFactory().constructFromCanonical(type.toCanonical());
  }
}
