import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;

/** Every place and way to apply one annotation. */
record AnnotationProbes(Site site, List<Probe> probes) {
  private static final List<String> PLACES =
      List.of(
          "%s class Marked {}", "%s @interface Marked {}", "%s int field;", "%s void method() {}",
          "%s int method() { return 0; }", "void method(%s int parameter) {}", "%s Probe() {}",
          "void method() { %s int local; }", "<%s V> void method() {}", "java.util.List<%s String> field;",
          "record Marked(%s int component) {}");

  void all() {
    String least = use(site.element(), element -> element.getDefaultValue() == null);
    String most = use(site.element(), element -> true);
    for (String place : PLACES) {
      for (String use : List.of(least, most, most.replaceAll("[{}]", ""), least + " " + least)) {
        probes.add(new Probe(site.probe(new Site.Code("", place.formatted(use))), null));
      }
    }
  }

  private String use(TypeElement annotation, Predicate<ExecutableElement> given) {
    return ElementFilter.methodsIn(annotation.getEnclosedElements()).stream()
        .filter(given)
        .map(element -> element.getSimpleName() + " = " + value(element.getReturnType()))
        .collect(Collectors.joining(", ", "@" + site.surface().write(annotation.asType()) + "(", ")"));
  }

  private String value(TypeMirror type) {
    Surface surface = site.surface();
    if (type.getKind() == TypeKind.ARRAY) return "{" + value(((ArrayType) type).getComponentType()) + "}";
    if (type.getKind() == TypeKind.BOOLEAN) return "true";
    if (type.getKind().isPrimitive()) {
      return site.model().types().boxedClass((PrimitiveType) type).getSimpleName() + ".MAX_VALUE";
    }
    TypeElement element = Model.elementOf(type);
    if (element.getKind() == ElementKind.ANNOTATION_TYPE) {
      return use(element, member -> member.getDefaultValue() == null);
    }
    if (element.getKind() == ElementKind.ENUM) {
      return surface.write(type) + "." + ElementFilter.fieldsIn(element.getEnclosedElements()).get(0);
    }
    if (site.model().isA(type, "java.lang.String")) return "\"text\"";
    TypeMirror argument = ((DeclaredType) type).getTypeArguments().stream().findFirst().orElse(null);
    if (argument != null && argument.getKind() == TypeKind.WILDCARD) {
      argument = Surface.boundOf((WildcardType) argument);
    }
    return (argument == null ? "Object" : surface.write(site.model().types().erasure(argument))) + ".class";
  }
}
