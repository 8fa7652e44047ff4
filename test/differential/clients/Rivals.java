import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * Arguments aimed at the overloads that a method has in any version of a library. A client of the old version could
 * have passed them by chance, so they count wherever they compile against it.
 */
final class Rivals {
  /**
   * @param type what a type variable is inferred as from it: its own type, or the result of a lambda
   * @param shape the erasure of a value's type, or a lambda's number of parameters
   */
  record Argument(String code, String type, String shape) {
    /** A rough test, which spares javac most of the calls that cannot compile. */
    boolean mayFit(Model model, TypeMirror parameter) {
      TypeMirror erased = model.types().erasure(parameter);
      if (shape.matches("\\d+")) {
        Model.Method function = erased instanceof DeclaredType target ? model.functionOf(target) : null;
        return function != null && function.type().getParameterTypes().size() == Integer.parseInt(shape);
      }
      if (!shape.matches("[\\w.]+\\.\\w+")) return true;
      return model.elements().getTypeElement(shape) != null && model.types().isAssignable(model.type(shape), erased);
    }
  }

  /** Two unrelated JDK types mostly meet in one of these. */
  private static final List<Argument> EVERYDAY =
      List.of(
          new Argument("(String) null", "String", "java.lang.String"),
          new Argument("(Integer) null", "Integer", "java.lang.Integer"));

  private final List<Surface> versions;
  private final Map<String, Set<List<List<Argument>>>> known = new HashMap<>();

  Rivals(List<Surface> versions) {
    this.versions = versions;
  }

  /** For each overload, the arguments for each of its parameters. The first has just the parameter's type. */
  Set<List<List<Argument>>> of(TypeElement type, String name) {
    return known.computeIfAbsent(type + "#" + name, key -> collect(type.getQualifiedName(), name));
  }

  /** Whether the field or method yields another class in some version. */
  boolean isRetyped(Element member) {
    var owner = (TypeElement) member.getEnclosingElement();
    Set<String> yielded = new HashSet<>();
    for (Surface version : versions) {
      TypeElement type = version.model.elements().getTypeElement(owner.getQualifiedName());
      for (Element other : type == null ? List.<Element>of() : version.model.elements().getAllMembers(type)) {
        if (!withoutVariables(other).equals(withoutVariables(member))) continue;
        TypeMirror value = other instanceof ExecutableElement method ? method.getReturnType() : other.asType();
        yielded.add(version.model.types().erasure(value) + (value.getKind() == TypeKind.TYPEVAR ? " inferred" : ""));
      }
    }
    return yielded.size() > 1;
  }

  private static String withoutVariables(Element member) {
    return member.toString().replaceFirst("^<[^>]*>", "");
  }

  private Set<List<List<Argument>>> collect(CharSequence typeName, String name) {
    Set<List<List<Argument>>> found = new LinkedHashSet<>();
    for (Surface version : versions) {
      TypeElement type = version.model.elements().getTypeElement(typeName);
      List<Model.Method> overloads = type == null ? List.of() : version.model.visibleOverloads(type, name);
      if (overloads.size() < 2) continue;
      Expressions expressions = new Expressions(version, false);
      for (Model.Method overload : overloads) {
        List<TypeMirror> parameters = new ArrayList<>(overload.type().getParameterTypes());
        found.add(parameters.stream().map(parameter -> argumentsFor(expressions, parameter)).toList());
        if (!overload.element().isVarArgs()) continue;
        parameters.add(((ArrayType) parameters.remove(parameters.size() - 1)).getComponentType());
        found.add(parameters.stream().map(parameter -> argumentsFor(expressions, parameter)).toList());
      }
    }
    return found;
  }

  private static List<Argument> argumentsFor(Expressions expressions, TypeMirror declared) {
    Surface surface = expressions.surface();
    TypeMirror parameter = surface.model.withoutMethodVariables(declared);
    TypeMirror erased = surface.model.types().erasure(parameter);
    List<Argument> found = new ArrayList<>();
    for (TypeMirror type : List.of(parameter, erased)) {
      found.add(new Argument(expressions.of(type), boxed(surface, type), erased.toString()));
    }
    if (parameter.getKind().isPrimitive()) return found;
    found.addAll(EVERYDAY);
    if (parameter instanceof DeclaredType type) {
      found.addAll(lambdas(expressions, expressions.withoutWildcards(type)));
      // Through a raw receiver, the parameters of a lambda are erased.
      lambdas(expressions, (DeclaredType) erased).stream().limit(1).forEach(found::add);
    }
    return found;
  }

  /** The forms that fit more than one interface: a call whose value may be dropped, a throw, and a reference. */
  private static List<Argument> lambdas(Expressions expressions, DeclaredType target) {
    Surface surface = expressions.surface();
    Model.Method function = surface.model.functionOf(target);
    if (function == null) return List.of();
    TypeMirror result = function.type().getReturnType();
    String type = boxed(surface, result);
    String call =
        switch (result.getKind()) {
          case VOID -> "Thread.onSpinWait()";
          case INT, LONG, DOUBLE, FLOAT, SHORT, BYTE, CHAR, BOOLEAN ->
              "((%s) null).%sValue()".formatted(type, surface.write(result));
          default -> "((java.util.function.Supplier<%s>) null).get()".formatted(type);
        };
    String arity = String.valueOf(function.type().getParameterTypes().size());
    return List.of(
        new Argument(expressions.parameters(function) + " -> " + call, type, arity),
        new Argument(Expressions.names(function) + " -> " + call, type, arity),
        new Argument(expressions.parameters(function) + " -> { throw null; }", "Object", arity),
        new Argument("(" + expressions.of(target) + ")::" + function.name(), type, arity));
  }

  private static String boxed(Surface surface, TypeMirror type) {
    if (type.getKind() == TypeKind.VOID) return "Object";
    return surface.write(type instanceof PrimitiveType p ? surface.model.types().boxedClass(p).asType() : type);
  }
}
