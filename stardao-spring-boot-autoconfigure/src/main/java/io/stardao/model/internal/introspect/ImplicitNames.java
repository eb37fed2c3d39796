package io.stardao.model.internal.introspect;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.stardao.model.internal.Language;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.util.ClassUtil;

/**
 * Joins the members of a property that Jackson takes for two, and so could not both read and set:
 * {@code isActive} behind {@code isActive()}, and {@code eTag} behind {@code geteTag()}.
 */
public final class ImplicitNames {
  private static final Pattern FLAG = Pattern.compile("(?:is|setIs|withIs)(\\p{Lu})(.*)");
  private static final Pattern LOWER_CASE_ACCESSOR = Pattern.compile("[gs]et(\\p{Ll}\\p{Lu}.*)");

  private ImplicitNames() {}

  /** Returns the property that a member belongs to, or null to leave that to Jackson. */
  static @Nullable String of(AnnotatedMember member, String ownName) {
    if (member.getDeclaringClass().isRecord()) {
      return null;
    }
    Matcher accessor = LOWER_CASE_ACCESSOR.matcher(ownName);
    if (member instanceof AnnotatedMethod && accessor.matches()) {
      Field field = fieldOf(member.getDeclaringClass(), accessor.group(1));
      return field != null && isHidden(field) ? field.getName() : null;
    }
    Matcher flag = FLAG.matcher(ownName);
    if (!flag.matches()
        || (member instanceof AnnotatedMethod method && method.getParameterCount() != 1)) {
      return null;
    }
    String rest = flag.group(1) + flag.group(2);
    Class<?> model = builtBy(member.getDeclaringClass());
    Field field = fieldOf(model, "is" + rest);
    String name = isAcronym(rest) ? rest : flag.group(1).toLowerCase(Locale.ROOT) + flag.group(2);
    // Kotlin's "var isActive" has setActive(), but its constructor must get the value as well.
    boolean feedsVar =
        member instanceof AnnotatedParameter
            && !Language.get().isJava(model)
            && !member.hasAnnotation(JsonProperty.class);
    boolean split =
        hasMethod(model, "is" + rest, 0)
            && !hasMethod(model, "getIs" + rest, 0)
            && (feedsVar || !hasMethod(model, "set" + rest, 1))
            && !model.isRecord()
            && (field == null ? !(member instanceof AnnotatedField) : isHidden(field));
    return split ? name : null;
  }

  /** Returns what the source calls a parameter. */
  public static String declaredName(AnnotatedParameter parameter) {
    String written = Language.get().parameterName(parameter);
    Executable owner = (Executable) parameter.getOwner().getMember();
    return written != null ? written : owner.getParameters()[parameter.getIndex()].getName();
  }

  /** Returns the name of the property that a field or a getter reads. */
  static String withoutGet(String member) {
    return member.length() > 3
            && member.startsWith("get")
            && Character.isUpperCase(member.charAt(3))
        ? Character.toLowerCase(member.charAt(3)) + member.substring(4)
        : member;
  }

  /** Returns the class that a builder builds, or any other class itself. */
  static Class<?> builtBy(Class<?> type) {
    return methodsOf(type)
        .filter(method -> method.getName().equals("build") && method.getParameterCount() == 0)
        .<Class<?>>map(Method::getReturnType)
        .findFirst()
        .orElse(type);
  }

  /** Returns the instance fields of a class and of its superclasses outside the JDK. */
  public static Stream<Field> fieldsOf(Class<?> type) {
    return hierarchyOf(type)
        .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic());
  }

  static Stream<Method> methodsOf(Class<?> type) {
    return Stream.concat(
        hierarchyOf(type).flatMap(each -> Arrays.stream(each.getDeclaredMethods())),
        Arrays.stream(type.getMethods()));
  }

  public static @Nullable Field fieldOf(Class<?> type, String name) {
    return fieldsOf(type).filter(field -> field.getName().equals(name)).findFirst().orElse(null);
  }

  private static Stream<Class<?>> hierarchyOf(Class<?> type) {
    return Stream.<Class<?>>iterate(
        type, each -> each != null && !ClassUtil.isJDKClass(each), Class::getSuperclass);
  }

  private static boolean isAcronym(String name) {
    return name.length() > 1 && Character.isUpperCase(name.charAt(1));
  }

  private static boolean hasMethod(Class<?> type, String name, int parameters) {
    return methodsOf(type)
        .anyMatch(
            method -> method.getName().equals(name) && method.getParameterCount() == parameters);
  }

  /** A field that Jackson sees by itself is a whole property, whose stored name must stay. */
  private static boolean isHidden(Field field) {
    return !Modifier.isPublic(field.getModifiers())
        && !field.getDeclaringClass().isAnnotationPresent(JsonAutoDetect.class)
        && !field.isAnnotationPresent(JsonProperty.class)
        && !field.isAnnotationPresent(JsonIgnore.class);
  }
}
