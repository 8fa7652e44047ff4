import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.Types;

/** What a client can do with the value of a call or a field. */
record ResultUses(Site site) {
  /** The plainest use: keeping it in a variable of its own type. */
  String keep(String expression, TypeMirror type) {
    if (type.getKind() == TypeKind.VOID) return expression + ";";
    boolean writable = site.expressions().canName(type) && !site.surface().write(type).startsWith("?");
    return (writable ? site.surface().write(type) : "Object") + " result = " + expression + ";";
  }

  /** Declares a method `take`, since the verifier checks arguments and not local variables. */
  String taker(TypeMirror type) {
    return "static void take(" + site.surface().write(site.model().types().erasure(type)) + " value) {}";
  }

  List<Site.Code> others(String expression, TypeMirror type) {
    Types types = site.model().types();
    List<Site.Code> uses = new ArrayList<>();
    if (type.getKind().isPrimitive()) {
      uses.add(new Site.Code(keep(expression, types.boxedClass((PrimitiveType) type).asType())));
      // A constant narrows in an assignment, but not as an argument.
      uses.add(new Site.Code("take(" + expression + ");", taker(type)));
    } else if (Surface.isCaptured(type)) {
      for (TypeMirror bound : Surface.boundsOf((TypeVariable) type)) uses.add(new Site.Code(keep(expression, bound)));
    } else if (type instanceof TypeVariable variable) {
      // Where nothing says what the variable is, a chained call has only its bounds to go by.
      for (TypeMirror bound : Surface.boundsOf(variable)) {
        if (!(bound instanceof DeclaredType declared)) continue;
        callable(declared).stream()
            .filter(method -> method.element().getEnclosingElement() == declared.asElement())
            .limit(1)
            .map(method -> method.name() + Expressions.names(method).replaceAll("p\\d+", "null"))
            .forEach(call -> uses.add(new Site.Code(expression + "." + call + ";")));
      }
    } else if (type.getKind() == TypeKind.ARRAY) {
      TypeMirror component = ((ArrayType) type).getComponentType();
      uses.add(new Site.Code(keep(expression + "[0]", component)));
      uses.addAll(others(expression + "[0]", component));
    } else if (type.getKind() == TypeKind.DECLARED && site.surface().canName(types.erasure(type), false)) {
      uses.addAll(chainedCalls(expression, (DeclaredType) type));
      uses.addAll(chainedCatches(expression, (DeclaredType) type));
      uses.addAll(withHiddenArgument(expression, (DeclaredType) type));
      if (!((DeclaredType) type).getTypeArguments().isEmpty()) {
        uses.addAll(genericCalls(expression, (DeclaredType) type));
        uses.add(asCheckedArgument(expression, type));
      }
      for (DeclaredType cooked : Views.ofRaw(site.model(), (DeclaredType) type)) {
        uses.add(new Site.Code(keep(expression, cooked)));
      }
    } else if (type.getKind() == TypeKind.DECLARED) {
      uses.addAll(usesAsSupertype(expression, (DeclaredType) type));
      uses.addAll(unnamedMembers(expression, (DeclaredType) type));
    }
    return uses;
  }

  /** These tell a type from its raw form and from one that is inferred, all of which can be assigned alike. */
  private List<Site.Code> chainedCalls(String expression, DeclaredType type) {
    Surface surface = site.surface();
    boolean ours = surface.isOurs(type.asElement());
    return callable((DeclaredType) site.model().types().capture(type)).stream()
        .filter(method -> ours ? surface.isOurs(method.element()) : method.element().getParameters().size() < 2)
        .sorted(Comparator.comparing(this::dullness))
        .limit(ours ? 4 : 2)
        .map(method -> new Site.Code(chain(expression, method)))
        .toList();
  }

  /** A narrower result may override the method with one that throws less. */
  private List<Site.Code> chainedCatches(String expression, DeclaredType type) {
    return callable(type).stream()
        .filter(method -> site.surface().isRelevant(method.element()))
        .flatMap(m -> catches(expression + "." + m.name() + site.expressions().arguments(m), m).stream())
        .toList();
  }

  /** Catches a subclass of each exception, which is an error once the call cannot throw it. */
  List<Site.Code> catches(String call, Model.Method method) {
    String attempt = "try { " + call + "; } catch (Own e) {}";
    return method.thrown().stream()
        .filter(thrown -> thrown.getKind() == TypeKind.DECLARED)
        .map(thrown -> new Site.Code(attempt, "static class Own extends " + site.surface().write(thrown) + " {}"))
        .toList();
  }

  /** A public class inside a hidden one has no name, but its members can be used. */
  private List<Site.Code> unnamedMembers(String expression, DeclaredType type) {
    if (!Model.has(type.asElement(), Modifier.PUBLIC)) return List.of();
    boolean isRaw = type.getTypeArguments().size() < Model.elementOf(type).getTypeParameters().size();
    if (isRaw && !site.surface().isOld) return List.of();
    // The conditional is a null of that type, on which the JVM still links the member.
    return new UnnamedProbes(site, "(it != null ? " + expression + " : null)", type).all();
  }

  /** On a raw type, a generic method loses its result type and a lambda its parameter types. */
  private List<Site.Code> genericCalls(String expression, DeclaredType type) {
    var captured = (DeclaredType) site.model().types().capture(type);
    List<Site.Code> results = new ArrayList<>();
    List<Site.Code> lambdas = new ArrayList<>();
    for (Model.Method method : site.model().methods(captured, m -> m.getParameters().size() == 1)) {
      if (method.is(Modifier.STATIC) || !method.is(Modifier.PUBLIC)) continue;
      List<? extends TypeVariable> variables = method.type().getTypeVariables();
      String call = expression + "." + site.surface().list("<", variables, ">") + method.name();
      TypeMirror parameter = method.type().getParameterTypes().get(0);
      TypeMirror result = method.type().getReturnType();
      if (!variables.isEmpty() && result.getKind() != TypeKind.DECLARED && results.isEmpty()) {
        results.add(new Site.Code(keep(call + site.expressions().arguments(method), result), "", variables));
      }
      if (parameter.getKind() != TypeKind.DECLARED || !lambdas.isEmpty()) continue;
      site.expressions().lambdas((DeclaredType) parameter).stream()
          .filter(lambda -> lambda.contains("q0"))
          .findFirst()
          .ifPresent(lambda -> lambdas.add(new Site.Code(call + "(" + lambda + ");", "", variables)));
    }
    return Surface.concat(results, lambdas);
  }

  /** A raw argument would make the call unchecked, and that erases the call's result. */
  Site.Code asCheckedArgument(String expression, TypeMirror type) {
    String reader = "abstract class Reader { abstract <Any> java.util.List<String> read(%s value); }";
    String call = " String first = ((Reader) null).read(" + expression + ").get(0);";
    // The conversion to a bare wildcard would not count as unchecked.
    String parameter = site.surface().write(type).replaceFirst("^([\\w.]+<)\\?(?=[,>])", "$1Any");
    return new Site.Code(reader.formatted(parameter) + call);
  }

  private int dullness(Model.Method method) {
    TypeMirror declared = method.element().getReturnType();
    boolean generic = !site.model().types().isSameType(declared, site.model().types().erasure(declared));
    boolean ofObject = method.element().getEnclosingElement().toString().equals("java.lang.Object");
    int byResult = declared.getKind() == TypeKind.TYPEVAR ? 0 : generic ? 2 : 4;
    return byResult + (ofObject ? 8 : 0) + (method.element().getParameters().isEmpty() ? 0 : 1);
  }

  private String chain(String expression, Model.Method method) {
    TypeMirror result = method.type().getReturnType();
    if (Surface.isCaptured(result)) result = Surface.boundsOf((TypeVariable) result).get(0);
    return keep(expression + "." + method.name() + site.expressions().arguments(method), result);
  }

  private List<Model.Method> callable(DeclaredType type) {
    return site.model().methods(type).stream()
        .filter(method -> method.is(Modifier.PUBLIC) && !method.is(Modifier.STATIC) && !method.is(Modifier.NATIVE))
        .filter(method -> method.type().getTypeVariables().isEmpty())
        .toList();
  }

  private List<Site.Code> withHiddenArgument(String expression, DeclaredType type) {
    if (type.getTypeArguments().size() != 1 || site.expressions().canName(type)) return List.of();
    Types types = site.model().types();
    TypeMirror argument = type.getTypeArguments().get(0);
    if (argument.getKind() == TypeKind.WILDCARD) argument = ((WildcardType) argument).getExtendsBound();
    if (argument == null || argument.getKind() != TypeKind.DECLARED) return List.of();
    return site.model().hierarchy((DeclaredType) argument).stream()
        .map(parent -> types.getDeclaredType(Model.elementOf(type), types.getWildcardType(parent, null)))
        .map(target -> new Site.Code(keep(expression, target)))
        .toList();
  }

  /** A class that a client cannot name is still good for its supertypes. */
  private List<Site.Code> usesAsSupertype(String expression, DeclaredType hidden) {
    List<Site.Code> uses = new ArrayList<>();
    for (DeclaredType inherited : site.model().hierarchy(hidden)) {
      var raw = (DeclaredType) site.model().types().erasure(inherited);
      DeclaredType parent = site.surface().canName(inherited, false) ? inherited : raw;
      if (!site.surface().canName(parent, false)) continue;
      StringBuilder calls = new StringBuilder(keep(expression, parent) + " take(result);");
      callable(parent).stream()
          .filter(method -> method.element().getEnclosingElement() == parent.asElement())
          .findFirst()
          .ifPresent(method -> calls.append(" result." + method.name() + site.expressions().arguments(method) + ";"));
      uses.add(new Site.Code(calls.toString(), taker(parent)));
    }
    return uses;
  }
}
