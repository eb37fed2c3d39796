package io.stardao.storedlike.internal;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import io.stardao.model.internal.Property;
import io.stardao.model.internal.introspect.ImplicitNames;
import io.stardao.model.internal.introspect.StorageAnnotations;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.AnnotatedField;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.AnnotatedParameter;
import tools.jackson.databind.introspect.PotentialCreator;

/** Makes Jackson find what another mapper finds in one class, whatever it is told about JSON. */
final class RevealingAnnotations extends StorageAnnotations {
  private static final Pattern PREFIX =
      Pattern.compile("^(get|set|with|is)(Is)?(?=\\p{Ll}?[\\p{Lu}_])");

  private final List<Member> revealed;

  /** {@code revealed} are the stored fields or getters that Jackson would not find by itself. */
  RevealingAnnotations(List<Member> revealed) {
    this.revealed = revealed;
  }

  /** Returns true for a property that is found only through these annotations. */
  boolean reveals(Property property) {
    return revealed.stream()
        .anyMatch(
            each ->
                property.accessor().equals(each)
                    || property.declarations().elements().contains((AnnotatedElement) each));
  }

  @Override
  public boolean hasIgnoreMarker(MapperConfig<?> config, AnnotatedMember member) {
    return revealedBehind(member) == null && super.hasIgnoreMarker(config, member);
  }

  @Override
  public JsonIgnoreProperties.Value findPropertyIgnoralByName(
      MapperConfig<?> config, Annotated annotated) {
    JsonIgnoreProperties.Value listed = super.findPropertyIgnoralByName(config, annotated);
    Set<String> rest = new HashSet<>(listed.getIgnored());
    // The list holds JSON names, which a naming strategy may have changed.
    rest.removeIf(
        name -> revealed.stream().anyMatch(each -> letters(each.getName()).equals(letters(name))));
    return listed.withIgnored(rest);
  }

  @Override
  public @Nullable PropertyName findNameForSerialization(
      MapperConfig<?> config, Annotated annotated) {
    return orVisible(super.findNameForSerialization(config, annotated), annotated);
  }

  @Override
  public @Nullable PropertyName findNameForDeserialization(
      MapperConfig<?> config, Annotated annotated) {
    return orVisible(super.findNameForDeserialization(config, annotated), annotated);
  }

  private @Nullable PropertyName orVisible(@Nullable PropertyName declared, Annotated annotated) {
    return declared == null
            && annotated.getAnnotated() instanceof Member member
            && revealed.contains(member)
        ? PropertyName.USE_DEFAULT
        : declared;
  }

  /**
   * A field's accessors may spell its name in another way, and must not become a second property.
   */
  @Override
  public @Nullable String findImplicitPropertyName(MapperConfig<?> config, AnnotatedMember member) {
    boolean isAccessor =
        !(member instanceof AnnotatedMethod) || PREFIX.matcher(member.getName()).lookingAt();
    return isAccessor && revealedBehind(member) instanceof Field field
        ? propertyName(field)
        : super.findImplicitPropertyName(config, member);
  }

  /** As for any bean, the field {@code isOpen} behind {@code isOpen()} is the property "open". */
  private static String propertyName(Field field) {
    String name = field.getName();
    boolean isFlag =
        name.matches("is\\p{Lu}.*")
            && !field.getDeclaringClass().isRecord()
            && Arrays.stream(field.getDeclaringClass().getMethods())
                .anyMatch(getter -> getter.getName().equals(name));
    return isFlag ? Character.toLowerCase(name.charAt(2)) + name.substring(3) : name;
  }

  /** Of several setters, the mappers take the one that has the property's type. */
  @Override
  public @Nullable AnnotatedMethod resolveSetterConflict(
      MapperConfig<?> config, AnnotatedMethod one, AnnotatedMethod other) {
    String stem = stemOf(one.getName());
    Stream<Class<?>> ofGetters =
        Arrays.stream(one.getDeclaringClass().getMethods())
            .filter(
                getter -> getter.getParameterCount() == 0 && stemOf(getter.getName()).equals(stem))
            .map(Method::getReturnType);
    Stream<Class<?>> ofFields =
        ImplicitNames.fieldsOf(one.getDeclaringClass())
            .filter(field -> stemOf(field.getName()).equals(stem))
            .map(Field::getType);
    return Stream.concat(ofGetters, ofFields).findFirst().orElse(null)
            == other.getRawParameterType(0)
        ? other
        : one;
  }

  @Override
  public @Nullable PotentialCreator findPreferredCreator(
      MapperConfig<?> config,
      AnnotatedClass type,
      List<PotentialCreator> constructors,
      List<PotentialCreator> factories,
      Optional<PotentialCreator> withoutParameters) {
    return Stream.concat(constructors.stream(), factories.stream())
        .filter(each -> BeanConstruction.isMarked((Executable) each.creator().getMember()))
        .findFirst()
        .orElseGet(
            () ->
                super.findPreferredCreator(
                    config, type, constructors, factories, withoutParameters));
  }

  /** Returns the revealed member that belongs to the same property as {@code member}, or null. */
  private @Nullable Member revealedBehind(AnnotatedMember member) {
    if (revealed.contains(member.getMember())) {
      return member.getMember();
    }
    String name =
        member instanceof AnnotatedParameter parameter
            ? ImplicitNames.declaredName(parameter)
            : member.getName();
    return revealed.stream()
        .filter(each -> !(each instanceof Field && member instanceof AnnotatedField))
        .filter(
            each ->
                each.getName().equalsIgnoreCase(name)
                    || stemOf(each.getName()).equals(stemOf(name)))
        .min(Comparator.comparing(each -> !each.getName().equals(name)))
        .orElse(null);
  }

  private static String letters(String name) {
    return stemOf(name).replaceAll("[_.-]", "");
  }

  private static String stemOf(String member) {
    return PREFIX.matcher(member).replaceFirst("").toLowerCase(Locale.ROOT);
  }
}
