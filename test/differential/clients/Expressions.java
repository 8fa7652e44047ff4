import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/** What a client can pass where a type is wanted. */
record Expressions(Surface surface, boolean inSubclass) {
  private static final List<String> COMMON_CLASSES =
      List.of(
          "java.lang.String", "java.lang.CharSequence", "java.lang.Integer", "java.lang.Number",
          "java.lang.Runnable", "java.util.List", "java.util.Collection");

  boolean canName(TypeMirror type) {
    return !Surface.isCaptured(type) && surface.canName(type, inSubclass);
  }

  /** An expression of just this type. */
  String of(TypeMirror type) {
    if (type.getKind() == TypeKind.BOOLEAN) return "false";
    if (type.getKind() == TypeKind.INT) return "0";
    if (type.getKind().isPrimitive()) return "(" + surface.write(type) + ") 0";
    boolean writable = canName(type) && !type.toString().contains("capture");
    return writable ? "(" + surface.write(type) + ") null" : "null";
  }

  List<String> argumentsOf(Model.Method method) {
    return method.type().getParameterTypes().stream().map(this::of).toList();
  }

  String arguments(Model.Method method) {
    return "(" + String.join(", ", argumentsOf(method)) + ")";
  }

  /** Lists that differ from the exact one in one argument, or that list the varargs. */
  List<String> otherArguments(Model.Method method) {
    List<? extends TypeMirror> parameters = method.type().getParameterTypes();
    List<String> exact = argumentsOf(method);
    List<List<String>> lists = new ArrayList<>();
    for (int i = 0; i < parameters.size(); i++) {
      for (String argument : convertibleTo(parameters.get(i))) {
        lists.add(new ArrayList<>(exact));
        lists.get(lists.size() - 1).set(i, argument);
      }
    }
    if (method.element().isVarArgs()) {
      TypeMirror component = ((ArrayType) parameters.get(parameters.size() - 1)).getComponentType();
      List<String> fixed = exact.subList(0, exact.size() - 1);
      String element = of(component);
      lists.addAll(List.of(fixed, Surface.concat(fixed, List.of(element))));
      for (String other : Surface.concat(List.of(element), convertibleTo(component))) {
        lists.add(Surface.concat(fixed, List.of(element, other)));
      }
    }
    return lists.stream().map(list -> "(" + String.join(", ", list) + ")").toList();
  }

  /** Expressions of other types, or of none, that convert to this type. */
  List<String> convertibleTo(TypeMirror target) {
    Types types = surface.model.types();
    List<String> found = new ArrayList<>();
    for (TypeKind kind : TypeKind.values()) {
      if (!kind.isPrimitive()) continue;
      PrimitiveType primitive = types.getPrimitiveType(kind);
      boolean wanted =
          target.getKind().isPrimitive() || surface.mentions(surface.write(primitive)) || kind == TypeKind.INT;
      if (!wanted || !types.isAssignable(primitive, target)) continue;
      found.add(of(primitive));
      if (target.getKind().isPrimitive()) {
        found.add(types.boxedClass(primitive).getSimpleName() + ".valueOf(" + of(primitive) + ")");
      }
    }
    if (!target.getKind().isPrimitive()) {
      found.add("null");
      if (target.getKind() != TypeKind.TYPEVAR) found.add(of(types.erasure(target)));
      for (TypeMirror candidate : plainTypes()) if (types.isSubtype(candidate, target)) found.add(of(candidate));
      if (target instanceof ArrayType array && array.getComponentType() instanceof DeclaredType element) {
        for (DeclaredType cooked : Views.ofRaw(surface.model, element)) found.add(of(types.getArrayType(cooked)));
        boolean isBare = element.getTypeArguments().isEmpty();
        Site unknown = isBare ? Views.withWildcards(surface, Model.elementOf(element)) : null;
        if (unknown != null) found.add("(" + surface.write(unknown.type()) + "[]) null");
        for (TypeMirror candidate : canName(element) ? List.<TypeMirror>of() : plainTypes()) {
          if (types.isSubtype(candidate, element)) found.add(of(types.getArrayType(candidate)));
        }
      }
      if (target.getKind() == TypeKind.DECLARED) {
        for (DeclaredType cooked : Views.ofRaw(surface.model, (DeclaredType) target)) found.add(of(cooked));
        found.addAll(lambdas((DeclaredType) target));
        found.addAll(handedOut((DeclaredType) target));
        // Each branch has a capture of its own, so no one type variable can stand for the wildcard.
        if (surface.isOld && surface.write(target).contains("?")) {
          found.add("\"\".isEmpty() ? " + of(target) + " : " + of(target));
        }
      }
    }
    return found.stream().filter(expression -> !expression.equals(of(target))).distinct().toList();
  }

  /** The library's own values of one of its plain classes. Unlike a client's, they are not raw once it is generic. */
  private List<String> handedOut(DeclaredType target) {
    Model model = surface.model;
    if (!surface.isOurs(target.asElement()) || !Model.elementOf(target).getTypeParameters().isEmpty()) return List.of();
    List<String> found = new ArrayList<>();
    for (Surface.Name name : surface.types()) {
      var owner = (DeclaredType) model.types().erasure(name.type().asType());
      for (Element member : name.type().getEnclosedElements()) {
        if (!Model.has(member, Modifier.PUBLIC) || member instanceof TypeElement) continue;
        // That a narrowed value finds another overload is a stated exclusion.
        if (surface.rivals.isRetyped(member)) continue;
        String receiver = Model.has(member, Modifier.STATIC) ? name.text() : "(" + of(owner) + ")";
        String access = receiver + "." + member.getSimpleName();
        TypeMirror type = member.asType();
        if (type instanceof ExecutableType method) {
          List<String> arguments =
              method.getParameterTypes().stream().map(model.types()::erasure).map(this::of).toList();
          access += "(" + String.join(", ", arguments) + ")";
          type = method.getReturnType();
        }
        if (type.getKind() == TypeKind.DECLARED && model.types().isSubtype(type, target)) found.add(access);
      }
    }
    return found;
  }

  private List<TypeMirror> plainTypes() {
    Model model = surface.model;
    List<TypeMirror> found = new ArrayList<>();
    for (String name : COMMON_CLASSES) {
      if (surface.mentions(name.substring(name.lastIndexOf('.') + 1))) found.add(model.type(name));
    }
    for (Surface.Name name : surface.types()) found.add(model.types().erasure(name.type().asType()));
    return found;
  }

  /** With implicit and with explicit parameter types. Both use their parameters and throw all that they may. */
  List<String> lambdas(DeclaredType target) {
    Model.Method function = surface.model.functionOf(withoutWildcards(target));
    if (function == null || !function.type().getTypeVariables().isEmpty()) return List.of();
    List<? extends TypeMirror> parameters = function.type().getParameterTypes();
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < parameters.size(); i++) {
      if (canName(parameters.get(i))) body.append("%s q%d = p%d; ".formatted(surface.write(parameters.get(i)), i, i));
    }
    for (TypeMirror thrown : function.thrown()) body.append("if (false) throw ").append(of(thrown)).append("; ");
    TypeMirror result = function.type().getReturnType();
    if (result.getKind() != TypeKind.VOID) body.append("return ").append(of(result)).append("; ");
    // Where the call leaves a method's variable to inference, the parameter has the variable's bound.
    String inferred = body.toString();
    for (TypeMirror parameter : parameters) {
      String bound = surface.write(surface.model.withoutMethodVariables(parameter));
      inferred = inferred.replace(surface.write(parameter) + " q", bound + " q");
    }
    return List.of(names(function) + " -> { " + inferred + "}", parameters(function) + " -> { " + body + "}");
  }

  DeclaredType withoutWildcards(DeclaredType type) {
    if (type.getTypeArguments().stream().noneMatch(t -> t.getKind() == TypeKind.WILDCARD)) return type;
    TypeElement element = Model.elementOf(type);
    Types types = surface.model.types();
    TypeMirror[] arguments = type.getTypeArguments().toArray(TypeMirror[]::new);
    for (int i = 0; i < arguments.length; i++) {
      if (arguments[i].getKind() != TypeKind.WILDCARD) continue;
      TypeMirror bound = Surface.boundOf((WildcardType) arguments[i]);
      arguments[i] = bound != null ? bound : types.erasure(element.getTypeParameters().get(i).asType());
    }
    return types.getDeclaredType(element, arguments);
  }

  /** `(String p0, int p1)` */
  String parameters(Model.Method method) {
    List<? extends TypeMirror> types = method.type().getParameterTypes();
    return IntStream.range(0, types.size())
        .mapToObj(i -> surface.write(types.get(i)) + " p" + i)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** `(p0, p1)` */
  static String names(Model.Method method) {
    return IntStream.range(0, method.type().getParameterTypes().size())
        .mapToObj(i -> "p" + i)
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A real object where a public constructor makes one, else a typed null. */
  String instance(DeclaredType type) {
    TypeElement element = Model.elementOf(type);
    if (Model.has(element, Modifier.ABSTRACT) || Model.isInner(element)) return "(" + of(type) + ")";
    return surface.model.constructors(type).stream()
        .filter(constructor -> constructor.is(Modifier.PUBLIC) && constructor.type().getTypeVariables().isEmpty())
        .findFirst()
        .map(constructor -> "new " + surface.write(type) + arguments(constructor))
        .orElse("(" + of(type) + ")");
  }
}
