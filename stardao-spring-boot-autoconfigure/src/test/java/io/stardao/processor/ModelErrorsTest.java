package io.stardao.processor;

import static io.stardao.processor.Sources.compile;
import static io.stardao.processor.Sources.source;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelErrorsTest {
  @Test
  void enumIsRefused() {
    assertError("@AutoPartial enum M {}", 1, "it is not a record, a class or an interface. Remove");
  }

  @Test
  void privateModelIsRefused() {
    String code =
        """
        class Outer {
          @AutoPartial private record M(int a) {}
        }
        """;
    assertError(code, 2, "it is private, or inside a private class. Make it package-private");
  }

  @Test
  void innerClassIsRefused() {
    String code =
        """
        class Outer {
          @AutoPartial class M { public int a; }
        }
        """;
    assertError(code, 2, "it is an inner class, which Jackson cannot create. Make it static.");
  }

  @Test
  void modelWithoutPropertiesIsRefused() {
    assertError("@AutoPartial class M { private int a; }", 1, "it has no properties. Add");
  }

  @Test
  void secondModelOfTheSameNameIsRefused() {
    String code =
        """
        class A { @AutoPartial record M(int a) {} }
        class B { @AutoPartial record M(int b) {} }
        """;
    assertError(code, 2, "app.PartialM already exists, or is the partial of another model. Rename");
  }

  @Test
  void handWrittenClassIsNotReplaced() {
    String code =
        """
        class PartialM {}
        @AutoPartial record M(int a) {}
        """;
    assertError(code, 2, "app.PartialM already exists");
  }

  @ParameterizedTest
  @ValueSource(strings = {"builder", "toBuilder"})
  void accessorThatThePartialNeedsForItselfIsRefused(String name) {
    String code = "@AutoPartial record M(\n int a,\n String " + name + ") {}";
    assertError(code, 3, "needs the method " + name + "(), which PartialM already has. Rename");
  }

  @Test
  void keywordAndItsStandInCannotBothBeProperties() {
    String code =
        """
        @AutoPartial interface M {
          int getDefault();
          int default_();
        }
        """;
    assertError(code, 3, "property 'default_' needs the field default_");
  }

  @Test
  void propertyThatCannotBeReadIsRefused() {
    String code =
        """
        @AutoPartial class M {
          @JsonProperty private int a;
        }
        """;
    assertError(code, 2, "property 'a' cannot be read from PartialM. Give it a public getter");
  }

  @Test
  void errorInAnInheritedPropertyIsReportedOnTheModel() {
    String code =
        """
        class Base { @JsonProperty private int a; }
        @AutoPartial class M extends Base {}
        """;
    assertError(code, 2, "property 'a' cannot be read");
  }

  @Test
  void privateTypeIsRefused() {
    String code =
        """
        @AutoPartial record M(
            List<M.Secret> a) {
          private enum Secret {}
        }
        """;
    assertError(code, 2, "property 'a' uses app.M.Secret, which PartialM cannot access. Make");
  }

  @Test
  void privateTypeInACopiedAnnotationIsRefused() {
    String code =
        """
        @AutoPartial class M {
          @JsonView(View.class) public int a;
          private interface View {}
        }
        """;
    assertError(code, 2, "property 'a' uses app.M.View, which PartialM cannot access.");
  }

  @Test
  void getterWithACheckedExceptionIsRefused() {
    String code =
        """
        @AutoPartial interface M {
          int a() throws IllegalStateException;
          int b() throws Exception;
        }
        """;
    assertError(code, 3, "property 'b' has a getter that throws a checked exception. Remove");
  }

  @Test
  void optionalOfOptionalIsRefused() {
    String code = "@AutoPartial record M(\n Optional<Optional<String>> a) {}";
    assertError(code, 2, "property 'a' is an Optional of an Optional");
  }

  @Test
  void typeParameterNamedBuilderIsRefused() {
    assertError("@AutoPartial record M<Builder>(Builder a) {}", 1, "uses a type named Builder");
  }

  @Test
  void typeThatIsNeverGeneratedIsReported() {
    String code = "@AutoPartial record M(\n List<Missing> a) {}";
    assertError(code, 2, "the type Missing in property 'a' cannot be found. Import it");
  }

  @Test
  void missingClassInACopiedAnnotationIsReported() {
    String code = "@AutoPartial class M {\n @JsonView(Missing.class) public int a; }";
    assertError(code, 2, "a type named by an annotation on property 'a' cannot be found.");
  }

  @Test
  void missingSupertypeIsReported() {
    String code = "@AutoPartial class M extends Missing { public int a; }";
    assertError(code, 1, "its supertype Missing cannot be found.");
  }

  /** Asserts the processor's only error; {@code line} counts from the start of {@code code}. */
  private static void assertError(String code, int line, String message) {
    JavaFileObject file = source("app.M", code);
    assertThat(compile(file).errors())
        .allSatisfy(error -> assertThat(error.getSource()).isSameAs(file))
        .filteredOn(error -> error.getCode().equals("compiler.err.proc.messager"))
        .singleElement()
        .satisfies(
            error -> {
              assertThat(error.getMessage(Locale.ROOT))
                  .startsWith("@AutoPartial cannot generate a partial of M: ")
                  .contains(message);
              assertThat(error.getLineNumber()).isEqualTo(line + 1);
            });
  }
}
