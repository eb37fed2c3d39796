package io.stardao.writes;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The source of a model with some of the habits that people have, in one of three styles. */
record GeneratedModel(String name, Style style, Set<Habit> habits) {
  static final List<String> PROPERTIES =
      List.of("id", "name", "role", "slug", "link", "low", "high", "mail", "key", "box");

  enum Style {
    RECORD,
    BUILDER,
    BEAN
  }

  /**
   * In the order in which a constructor has them. A bean has those that name one property, in its
   * setter.
   */
  enum Habit {
    NORMALISES("name", "name = name.trim().toLowerCase(java.util.Locale.ROOT);"),
    CLAMPS("low", "low = low == null ? null : Integer.valueOf(Math.min(low, 5));"),
    DROPS_BLANKS("mail", "mail = mail == null || mail.isBlank() ? null : mail;"),
    DEFAULTS("role", "role = java.util.Objects.requireNonNullElse(role, \"member\");"),
    DEFAULTS_AN_OBJECT("box", "box = box == null ? new Box(null, 1) : box;"),
    DERIVES(null, "slug = name + \"/\" + low;"),
    DERIVES_A_DEFAULT(null, "if (link == null) link = \"/\" + name;"),
    DERIVES_OR_DROPS(null, "key = high == null ? mail : null;"),
    ORDERS_TWO(
        null,
        "if (low != null && high != null && low > high) throw new IllegalArgumentException(\"order\");"),
    NEEDS_ONE_OF_THREE(
        null,
        "if (low != null && mail == null && high == null) throw new IllegalArgumentException(\"one\");");

    private final @Nullable String only;
    private final String code;

    Habit(@Nullable String only, String code) {
      this.only = only;
      this.code = code;
    }
  }

  static GeneratedModel random(Random random, int number) {
    Style style = List.of(Style.values()).get(number % Style.values().length);
    Set<Habit> habits = EnumSet.allOf(Habit.class);
    habits.removeIf(habit -> random.nextBoolean() || (style == Style.BEAN && habit.only == null));
    return new GeneratedModel("Model" + number, style, habits);
  }

  String source() {
    String body =
        switch (style) {
          case RECORD ->
              "public record M("
                  + each("%3$s %2$s %1$s", ", ")
                  + ") { public M { "
                  + code(any -> true)
                  + " }"
                  + make("new M(" + each("(%2$s) v.get(\"%1$s\")", ", ") + ")");
          case BUILDER ->
              "@JsonDeserialize(builder = M.Builder.class) public final class M { "
                  + each(
                      "private final %2$s %1$s; %3$s public %2$s get%4$s() { return %1$s; }", " ")
                  + " private M("
                  + each("%2$s %1$s", ", ")
                  + ") { "
                  + code(any -> true)
                  + each(" this.%1$s = %1$s;", "")
                  + " }"
                  + " public static final class Builder { "
                  + each(
                      "private %2$s %1$s; public Builder with%4$s(%2$s value) { %1$s = value; return this; }",
                      " ")
                  + " public M build() { return new M("
                  + each("%1$s", ", ")
                  + "); } }"
                  + make(
                      "new Builder()" + each(".with%4$s((%2$s) v.get(\"%1$s\"))", "") + ".build()");
          case BEAN ->
              "public class M { "
                  + PROPERTIES.stream().map(this::beanProperty).collect(Collectors.joining(" "))
                  + " M with(java.util.Map<String, Object> v) { "
                  + each("if (v.get(\"%1$s\") != null) set%4$s((%2$s) v.get(\"%1$s\"));", " ")
                  + " return this; }"
                  + make("new M().with(v)");
        };
    return ("package generated; import io.stardao.annotation.*; import io.stardao.writes.HabitsPropertyTest.Box; import org.jspecify.annotations.Nullable;"
            + " import tools.jackson.databind.annotation.JsonDeserialize; @AutoPartial "
            + body
            + " }")
        .replaceAll("\\bM\\b", name);
  }

  private String beanProperty(String property) {
    String initial =
        habits.contains(Habit.DEFAULTS) && property.equals("role")
            ? " = \"member\""
            : habits.contains(Habit.DEFAULTS_AN_OBJECT) && property.equals("box")
                ? " = new Box(null, 1)"
                : "";
    return one(
            property,
            "private %2$s %1$s"
                + initial
                + "; %3$s public %2$s get%4$s() { return %1$s; } public void set%4$s(%2$s %1$s) { ")
        + code(habit -> property.equals(habit.only))
        + one(property, " this.%1$s = %1$s; }");
  }

  /** The judge: plain Java that builds the object by hand, and reads it. */
  private String make(String construction) {
    String read =
        style == Style.RECORD ? "v.put(\"%1$s\", o.%1$s());" : "v.put(\"%1$s\", o.get%4$s());";
    return " public static M make(java.util.Map<String, Object> v) { return "
        + construction
        + "; }"
        + " public static java.util.Map<String, Object> valuesOf(M o) { var v = new java.util.HashMap<String, Object>(); "
        + each(read, " ")
        + " return v; }";
  }

  private String code(Predicate<Habit> chosen) {
    return habits.stream().filter(chosen).map(habit -> habit.code).collect(Collectors.joining(" "));
  }

  private static String each(String template, String separator) {
    return PROPERTIES.stream()
        .map(property -> one(property, template))
        .collect(Collectors.joining(separator));
  }

  /** The template's arguments are the name, the type, the annotations and the capitalised name. */
  private static String one(String property, String template) {
    String type =
        switch (property) {
          case "low", "high" -> "Integer";
          case "box" -> "Box";
          default -> "String";
        };
    String marks =
        switch (property) {
          case "id" -> "@Id @Creatable";
          case "name" -> "@Updatable";
          default -> "@Updatable @Nullable";
        };
    return template.formatted(
        property, type, marks, Character.toUpperCase(property.charAt(0)) + property.substring(1));
  }
}
