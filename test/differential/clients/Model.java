import com.sun.source.util.JavacTask;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Questions about compiled classes, answered by javac. */
final class Model {
  /** A method or constructor as a member of some type. */
  record Method(ExecutableElement element, ExecutableType type, List<? extends TypeMirror> thrown) {
    String name() {
      return element.getSimpleName().toString();
    }

    boolean is(Modifier modifier) {
      return has(element, modifier);
    }
  }

  final Classes classes;
  private final Map<TypeElement, List<List<ExecutableElement>>> distinctMethods = new HashMap<>();
  private JavacTask task;

  Model(Classes classes) {
    this.classes = classes;
  }

  Elements elements() {
    return task().getElements();
  }

  Types types() {
    return task().getTypes();
  }

  private JavacTask task() {
    if (task == null) task = Javac.inspect(classes);
    return task;
  }

  static boolean has(Element element, Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }

  static boolean isVisible(Element element) {
    return has(element, Modifier.PUBLIC) || has(element, Modifier.PROTECTED);
  }

  static TypeElement elementOf(TypeMirror type) {
    return (TypeElement) ((DeclaredType) type).asElement();
  }

  static boolean isInner(TypeElement type) {
    return type.getNestingKind().isNested() && type.getKind() == ElementKind.CLASS && !has(type, Modifier.STATIC);
  }

  TypeMirror type(String name) {
    return types().erasure(elements().getTypeElement(name).asType());
  }

  boolean isA(TypeMirror type, String className) {
    return types().isSubtype(type, type(className));
  }

  /** The type itself, then its superclasses, then its interfaces. */
  List<DeclaredType> hierarchy(DeclaredType type) {
    Map<Element, DeclaredType> found = new LinkedHashMap<>();
    collectHierarchy(type, found);
    return Stream.concat(
            found.values().stream().filter(t -> t == type || t.asElement().getKind().isClass()),
            found.values().stream().filter(t -> t != type && t.asElement().getKind().isInterface()))
        .toList();
  }

  private void collectHierarchy(DeclaredType type, Map<Element, DeclaredType> found) {
    if (found.putIfAbsent(type.asElement(), type) != null) return;
    for (TypeMirror parent : types().directSupertypes(type)) collectHierarchy((DeclaredType) parent, found);
  }

  List<Element> declarationsIn(DeclaredType type) {
    return hierarchy(type).stream().<Element>flatMap(t -> t.asElement().getEnclosedElements().stream()).toList();
  }

  List<Method> constructors(DeclaredType type) {
    return ElementFilter.constructorsIn(type.asElement().getEnclosedElements()).stream()
        .filter(Model::isVisible)
        .map(constructor -> member(type, constructor))
        .toList();
  }

  /** One method for each signature, package-private ones included, since they can be abstract. */
  List<Method> methods(DeclaredType type) {
    return methods(type, method -> true);
  }

  List<Method> methods(DeclaredType type, Predicate<ExecutableElement> wanted) {
    return distinctMethods.computeIfAbsent(elementOf(type), this::groupMethods).stream()
        .filter(group -> wanted.test(group.get(0)))
        .map(group -> merge(group.stream().map(method -> member(type, method)).toList()))
        .toList();
  }

  private List<List<ExecutableElement>> groupMethods(TypeElement owner) {
    var type = (DeclaredType) owner.asType();
    Map<String, List<ExecutableElement>> bySignature = new LinkedHashMap<>();
    for (ExecutableElement method : ElementFilter.methodsIn(declarationsIn(type))) {
      Element declaring = method.getEnclosingElement();
      boolean notInherited =
          has(method, Modifier.STATIC) && declaring.getKind().isInterface()
              || owner.getKind().isInterface() && !has(method, Modifier.PUBLIC);
      if (has(method, Modifier.PRIVATE) || notInherited && declaring != owner) continue;
      String key = method.getSimpleName() + signature(member(type, method));
      bySignature.computeIfAbsent(key, k -> new ArrayList<>()).add(method);
    }
    List<ExecutableElement> all = bySignature.values().stream().flatMap(List::stream).toList();
    return bySignature.values().stream()
        .map(group -> group.stream().filter(method -> !isOverridden(method, all, owner)).toList())
        .filter(group -> !group.isEmpty())
        .toList();
  }

  private boolean isOverridden(ExecutableElement method, List<ExecutableElement> others, TypeElement owner) {
    // An interface that redeclares a method of Object does not take its body away.
    boolean ofInterface = method.getEnclosingElement().getKind().isInterface();
    return others.stream()
        .filter(other -> other != method && other.getSimpleName().equals(method.getSimpleName()))
        .filter(other -> ofInterface || other.getEnclosingElement().getKind().isClass())
        .filter(other -> !isDeclaredBelow(method, other))
        .anyMatch(other -> elements().overrides(other, method, owner));
  }

  /** To javac, an inherited body "overrides" even the abstract redeclaration that cuts it off. */
  private boolean isDeclaredBelow(Element member, Element other) {
    Element owner = other.getEnclosingElement();
    Element below = member.getEnclosingElement();
    return below.getKind().isClass()
        && types().isSubtype(types().erasure(below.asType()), types().erasure(owner.asType()));
  }

  /** Abstract methods with one signature act as one, with the narrowest result and the common exceptions. */
  private Method merge(List<Method> group) {
    Method best = group.get(0);
    if (!best.is(Modifier.ABSTRACT)) return best;
    for (Method other : group) {
      if (types().isSubtype(other.type.getReturnType(), best.type.getReturnType())) best = other;
    }
    List<? extends TypeMirror> common =
        group.stream()
            .flatMap(method -> method.thrown.stream())
            .filter(thrown -> group.stream().allMatch(method -> covers(method.thrown, thrown)))
            .distinct()
            .toList();
    return new Method(best.element, best.type, common);
  }

  private boolean covers(Collection<? extends TypeMirror> declared, TypeMirror thrown) {
    return declared.stream().anyMatch(type -> types().isSubtype(thrown, type));
  }

  Method member(DeclaredType type, ExecutableElement method) {
    var seen = (ExecutableType) types().asMemberOf(type, method);
    return new Method(method, seen, seen.getThrownTypes());
  }

  Method erased(Method method) {
    var erased = (ExecutableType) types().erasure(method.type);
    return new Method(method.element, erased, erased.getThrownTypes());
  }

  /** The method that a lambda for this type implements, or null. */
  Method functionOf(DeclaredType type) {
    if (type.asElement().getKind() != ElementKind.INTERFACE || has(type.asElement(), Modifier.SEALED)) return null;
    List<Method> open = methods(type, method -> has(method, Modifier.ABSTRACT));
    return open.size() == 1 ? open.get(0) : null;
  }

  private String signature(Method method) {
    return method.type.getParameterTypes().stream().map(types()::erasure).toList().toString();
  }

  Set<String> overloads(TypeElement type, String name) {
    if (type == null) return Set.of();
    return visibleOverloads(type, name).stream().map(m -> overload(type, m.element)).collect(Collectors.toSet());
  }

  List<Method> visibleOverloads(TypeElement type, String name) {
    var declared = (DeclaredType) type.asType();
    List<Method> named =
        name.equals("<init>") ? constructors(declared) : methods(declared, m -> m.getSimpleName().contentEquals(name));
    return named.stream().filter(method -> isVisible(method.element)).toList();
  }

  /** Each variable of a method becomes its erasure, so that any client can write the type. */
  TypeMirror withoutMethodVariables(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> types().getArrayType(withoutMethodVariables(((ArrayType) type).getComponentType()));
      case TYPEVAR ->
          types().asElement(type).getEnclosingElement() instanceof TypeElement ? type : types().erasure(type);
      case WILDCARD -> {
        var wildcard = (WildcardType) type;
        TypeMirror bound = Surface.boundOf(wildcard) == null ? null : withoutMethodVariables(Surface.boundOf(wildcard));
        yield wildcard.getSuperBound() != null
            ? types().getWildcardType(null, bound)
            : types().getWildcardType(bound, null);
      }
      case DECLARED -> {
        List<? extends TypeMirror> arguments = ((DeclaredType) type).getTypeArguments();
        if (arguments.isEmpty() || isInner(elementOf(type))) yield type;
        TypeMirror[] plain = arguments.stream().map(this::withoutMethodVariables).toArray(TypeMirror[]::new);
        yield types().getDeclaredType(elementOf(type), plain);
      }
      default -> type;
    };
  }

  private static boolean isOnlyForSubclasses(ExecutableElement method) {
    return method.getKind() == ElementKind.CONSTRUCTOR && has(method.getEnclosingElement(), Modifier.ABSTRACT);
  }

  /** Turning public or varargs makes a method a new overload to the calls that now find it. */
  String overload(TypeElement type, ExecutableElement method) {
    Method seen = member((DeclaredType) type.asType(), method);
    // A hidden class in place of a type variable may change its name unnoticed.
    boolean takesHidden =
        seen.type.getParameterTypes().stream()
            .anyMatch(each -> each instanceof DeclaredType named && !has(named.asElement(), Modifier.PUBLIC));
    return signature(takesHidden ? new Method(method, (ExecutableType) method.asType(), List.of()) : seen)
        + (method.isVarArgs() ? " varargs" : "")
        + (has(method, Modifier.PUBLIC) && !isOnlyForSubclasses(method) ? " public" : "");
  }
}
