package io.stardao.mapping.samples;

import static org.assertj.core.api.Assertions.assertThat;

import io.stardao.dao.DaoContext;
import io.stardao.testing.Backend;
import io.stardao.testing.DaoFactory;
import io.stardao.testing.RawTable;
import io.stardao.transfer.Transfer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.function.Function;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.description.type.TypeDescription;
import net.bytebuddy.dynamic.loading.ClassLoadingStrategy;
import org.junit.platform.commons.support.ReflectionSupport;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.type.TypeFactory;

/**
 * A value of one declared type, which an anonymous subclass names. It is stored as the only
 * property of a row whose id is the sample's name.
 */
abstract class Sample<T> {
  public static class Row<T> {
    public String id;
    public T value;
  }

  private final String name;
  private final T value;
  private Function<T, ?> view = Function.identity();
  private DaoContext context = DaoContext.defaults();
  private Class<Row<T>> model;

  Sample(String name, T value) {
    this.name = name;
    this.value = value;
  }

  /** For a type without {@code equals}. */
  Sample<T> comparedBy(Function<T, ?> view) {
    this.view = view;
    return this;
  }

  Sample<T> storedWith(JacksonModule module) {
    context = DaoContext.builder().storageModules(module).build();
    return this;
  }

  RawTable<Row<T>, Row<T>, String> tableOn(DaoFactory store) {
    return new RawTable<>(store.withoutTable(model(), model(), context));
  }

  String exportedFrom(RawTable<Row<T>, Row<T>, String> table) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Transfer.of(table.dao()).onProgress(report -> {}).exportTo(out);
    return out.toString(StandardCharsets.UTF_8).strip();
  }

  RawTable<Row<T>, Row<T>, String> importing(String line) {
    RawTable<Row<T>, Row<T>, String> table = tableOn(Backend.MEMORY);
    Transfer.of(table.dao())
        .onProgress(report -> {})
        .importFrom(new ByteArrayInputStream(line.getBytes(StandardCharsets.UTF_8)));
    return table;
  }

  Row<T> row() {
    Row<T> row = ReflectionSupport.newInstance(model());
    row.id = name;
    row.value = value;
    return row;
  }

  void assertLoadsFrom(RawTable<Row<T>, Row<T>, String> table) {
    T loaded = table.dao().load(name).value;
    // The field's erased type would let anything in.
    assertThat(loaded).isInstanceOf(TypeFactory.rawClass(type()));
    assertThat((Object) view.apply(loaded)).isEqualTo(view.apply(value));
  }

  private Type type() {
    return ((ParameterizedType) getClass().getGenericSuperclass()).getActualTypeArguments()[0];
  }

  @SuppressWarnings("unchecked") // It is made as a subclass of Row<T>.
  private Class<Row<T>> model() {
    if (model == null) {

      model =
          (Class<Row<T>>)
              new ByteBuddy()
                  .subclass(
                      TypeDescription.Generic.Builder.parameterizedType(Row.class, type()).build())
                  .make()
                  .load(
                      Row.class.getClassLoader(),
                      ClassLoadingStrategy.UsingLookup.of(MethodHandles.lookup()))
                  .getLoaded();
    }
    return model;
  }

  @Override
  public String toString() {
    return name;
  }
}
