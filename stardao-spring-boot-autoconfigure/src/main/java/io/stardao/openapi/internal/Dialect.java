package io.stardao.openapi.internal;

import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.JsonSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says in OpenAPI 3.1 or in 3.0 the things that the two say differently. */
public enum Dialect {
  V30,
  V31;

  public static Dialect of(SpecVersion version) {
    return version == SpecVersion.V31 ? V31 : V30;
  }

  /** Returns a schema that allows any value. */
  public Schema<Object> any() {
    return this == V31 ? new JsonSchema() : new Schema<>();
  }

  public Schema<Object> typed(String type) {
    Schema<Object> schema = any();
    schema.setType(type);
    schema.addType(type);
    return schema;
  }

  public Schema<Object> typed(String type, @Nullable String format) {
    Schema<Object> schema = typed(type);
    schema.setFormat(format);
    return schema;
  }

  public Schema<Object> arrayOf(Schema<?> items) {
    Schema<Object> schema = typed("array");
    schema.setItems(items);
    return schema;
  }

  public Schema<Object> reference(String name) {
    Schema<Object> schema = any();
    schema.set$ref(Components.COMPONENTS_SCHEMAS_REF + name);
    return schema;
  }

  /**
   * Returns the schema in a form that takes more keywords: 3.0 ignores those beside a reference.
   */
  public Schema<Object> extensible(Schema<Object> schema) {
    if (this == V31 || schema.get$ref() == null) {
      return schema;
    }
    Schema<Object> wrapper = any();
    wrapper.addAllOfItem(schema);
    return wrapper;
  }

  public Schema<Object> nullable(Schema<Object> schema) {
    if (schema.getEnum() != null) {
      List<@Nullable Object> values = new ArrayList<>(schema.getEnum());
      values.add(null);
      schema.setEnum(values);
    }
    if (this == V30) {
      Schema<Object> nullable = extensible(schema);
      nullable.setNullable(true);
      return nullable;
    }
    if (schema.get$ref() != null || schema.getOneOf() != null) {
      Schema<Object> either = any();
      either.addAnyOfItem(schema).addAnyOfItem(typed("null"));
      return either;
    }
    if (schema.getTypes() != null) {
      schema.addType("null");
    }
    return schema;
  }

  public void minimum(Schema<?> schema, BigDecimal value, boolean exclusive) {
    if (exclusive && this == V31) {
      schema.setExclusiveMinimumValue(value);
    } else {
      schema.setMinimum(value);
      schema.setExclusiveMinimum(exclusive ? true : null);
    }
  }

  public void maximum(Schema<?> schema, BigDecimal value, boolean exclusive) {
    if (exclusive && this == V31) {
      schema.setExclusiveMaximumValue(value);
    } else {
      schema.setMaximum(value);
      schema.setExclusiveMaximum(exclusive ? true : null);
    }
  }
}
