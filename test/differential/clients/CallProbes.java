import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** Every way to call, or to refer to, one method or constructor. */
final class CallProbes {
  static final String ANY_INTERFACE = "java.util.RandomAccess any = ";

  private final Site site;
  private final Model.Method method;
  private final List<Probe> probes;
  private final Surface surface;
  private final Expressions expressions;
  private final Set<String> overloads;

  CallProbes(Site site, Model.Method method, List<Probe> probes) {
    this.site = site;
    this.method = method;
    this.probes = probes;
    surface = site.surface();
    expressions = site.expressions();
    overloads = site.model().overloads(site.element(), method.name());
  }

  void plainCall() {
    add(true, throwsClause(), keep(call("", expressions.arguments(method))));
  }

  void results() {
    boolean leaks = !surface.canName(result(), false) && !method.is(Modifier.STATIC) && site.subclass() == null;
    String receiver = leaks ? expressions.instance(site.type()) : receiver();
    String call = receiver + "." + method.name() + expressions.arguments(method);
    for (Site.Code use : new ResultUses(site).others(call, result())) add(true, " throws Throwable", use);
  }

  void allCalls() {
    invocations(this::call, throwsClause());
    results();
    references();
    // Only a type of which there can be objects has its static methods called through one.
    if (method.is(Modifier.STATIC) && expressions.instance(site.type()).startsWith("new")) {
      add(true, throwsClause(), keep("it." + method.name() + expressions.arguments(method)));
    }
  }

  /** `<X extends Lamp> X make()` gives whatever interface the client asks for. */
  void inferredFromTarget() {
    if (!method.type().getTypeVariables().contains(result())) return;
    add(true, throwsClause(), new Site.Code(ANY_INTERFACE + call("", expressions.arguments(method)) + ";"));
  }

  void instantiations() {
    String name = site.element().getSimpleName() + surface.list("<", site.type().getTypeArguments(), ">");
    if (Model.isInner(site.element())) {
      var outer = (DeclaredType) site.type().getEnclosingType();
      String onNull = "(" + expressions.of(outer) + ").new ";
      invocations((types, arguments) -> onNull + types + name + arguments, throwsClause());
      // Only with a real outer object does the call get as far as linking.
      String onObject = expressions.instance(outer) + ".new ";
      add(true, " throws Throwable", keep(onObject + name + expressions.arguments(method)));
      return;
    }
    invocations((types, arguments) -> "new " + types + surface.write(site.type()) + arguments, throwsClause());
    reference(site.qualifier() + "::new", "");
    if (name.contains("<")) {
      add(true, throwsClause(), keep("new " + site.qualifier() + "<>" + expressions.arguments(method)));
    }
  }

  void superCalls(Subclass subclass) {
    String throwsClause = Model.isInner(site.element()) ? " throws Throwable" : throwsClause();
    String exact = expressions.arguments(method);
    List<String> others = new ArrayList<>(expressions.otherArguments(method));
    others.addAll(new ContestedCalls(site, method, result()).argumentLists().keySet());
    for (String arguments : Surface.concat(List.of(exact), others)) {
      superCall(subclass, Subclass.constructor(site, method, "", arguments, throwsClause), arguments.equals(exact));
    }
    if (subclass.concrete() && !Model.isInner(site.element())) {
      // super() cannot stand in a try block, but an anonymous class can.
      String body = " {" + subclass.implementations() + " }";
      for (TypeMirror thrown : method.thrown()) {
        catches((types, arguments) -> "new " + types + surface.write(site.type()) + arguments + body, thrown);
      }
    }
    if (!typeArguments().isEmpty()) {
      superCall(subclass, Subclass.constructor(site, method, typeArguments(), exact, throwsClause), true);
    }
  }

  private void superCall(Subclass subclass, String constructor, boolean exact) {
    probes.add(new Probe(site.in(subclass.withConstructor(constructor)).probe(new Site.Code("")), meant(exact)));
  }

  private void invocations(BiFunction<String, String, String> call, String throwsClause) {
    String exact = expressions.arguments(method);
    add(true, throwsClause, keep(call.apply("", exact)));
    if (!typeArguments().isEmpty()) add(true, throwsClause, keep(call.apply(typeArguments(), exact)));
    ContestedCalls contested = new ContestedCalls(site, method, result());
    for (String arguments : expressions.otherArguments(method)) {
      String text = call.apply("", arguments);
      add(false, throwsClause, contested.isLeftToTarget(text) ? new Site.Code(text + ";") : keep(text));
    }
    for (TypeMirror thrown : method.thrown()) catches(call, thrown);
    contested.argumentLists().forEach(
        (arguments, inferred) -> {
          String text = call.apply("", arguments);
          for (Site.Code use : contested.uses(text, inferred)) add(false, throwsClause, use);
          for (Site.Code use : new ResultUses(site).catches(text, method)) add(false, " throws Throwable", use);
        });
  }

  /** Catches the exception, and a subclass of it: either is an error once it cannot be thrown. */
  private void catches(BiFunction<String, String, String> call, TypeMirror thrown) {
    String attempt = "try { %s; } catch (%s e) {}";
    String plain = call.apply("", expressions.arguments(method));
    if (thrown.getKind() == TypeKind.DECLARED) {
      for (DeclaredType caught : site.model().hierarchy((DeclaredType) thrown)) {
        if (!expressions.canName(caught)) continue;
        add(true, " throws Throwable", new Site.Code(attempt.formatted(plain, surface.write(caught))));
        break;
      }
      String subclass = "static class Own extends " + surface.write(thrown) + " {}";
      add(true, " throws Throwable", new Site.Code(attempt.formatted(plain, "Own"), subclass));
    } else if (method.type().getTypeVariables().contains(thrown)) {
      String types = typeArguments().replace(surface.write(thrown), "Own");
      String arguments = expressions.arguments(method).replace(surface.write(thrown), "Own");
      String subclass = "static class Own extends " + surface.write(site.model().types().erasure(thrown)) + " {}";
      add(true, " throws Throwable", new Site.Code(attempt.formatted(call.apply(types, arguments), "Own"), subclass));
    }
  }

  private void references() {
    reference(receiver() + "::" + method.name(), "");
    if (!method.is(Modifier.STATIC)) {
      reference(site.qualifier() + "::" + method.name(), site.receiverType() + " receiver");
    }
  }

  private void reference(String reference, String receiver) {
    List<TypeVariable> variables = Surface.concat(site.variables(), method.type().getTypeVariables());
    String parameters = expressions.parameters(method);
    if (!receiver.isEmpty()) {
      parameters = "(" + receiver + (parameters.equals("()") ? "" : ", ") + parameters.substring(1);
    }
    String result = expressions.canName(result()) ? surface.write(result()) : "Object";
    String target =
        "interface Target%s { %s apply%s%s; }"
            .formatted(surface.declare(variables).strip(), result, parameters, throwsClause());
    add(true, "", new Site.Code("Target" + surface.list("<", variables, ">") + " target = " + reference + ";", target));
    // For a variable with two bounds javac writes a lambda, which links in another way than a reference.
    if (site.variables().isEmpty() && variables.stream().anyMatch(each -> Surface.boundsOf(each).size() > 1)) {
      List<TypeMirror> classes = variables.stream().map(each -> Views.argumentFor(site.model(), each)).toList();
      add(false, "", new Site.Code(surface.list("Target<", classes, ">") + " target = " + reference + ";", target));
    }
  }

  private String receiver() {
    return method.is(Modifier.STATIC) ? site.qualifier() : "it";
  }

  private String call(String typeArguments, String arguments) {
    return receiver() + "." + typeArguments + method.name() + arguments;
  }

  private String typeArguments() {
    return surface.list("<", method.type().getTypeVariables(), ">");
  }

  private TypeMirror result() {
    return method.name().equals("<init>") ? site.type() : method.type().getReturnType();
  }

  private Site.Code keep(String call) {
    return new Site.Code(new ResultUses(site).keep(call, result()));
  }

  private String throwsClause() {
    return throwsClause(site, method);
  }

  /** The narrowest that a client can write. */
  static String throwsClause(Site site, Model.Method method) {
    List<TypeMirror> types = new ArrayList<>();
    for (TypeMirror thrown : method.thrown()) {
      if (Surface.isCaptured(thrown)) thrown = site.model().types().erasure(thrown);
      while (!site.expressions().canName(thrown)) thrown = Model.elementOf(thrown).getSuperclass();
      types.add(thrown);
    }
    return site.surface().list(" throws ", types, "");
  }

  private void add(boolean exact, String throwsClause, Site.Code code) {
    Probe.Call call = code.call() != null ? code.call() : meant(exact);
    probes.add(new Probe(site.probe(method.type().getTypeVariables(), throwsClause, code), call));
  }

  Probe.Call meant(boolean exact) {
    return Probe.Call.of(site.model(), site.element(), method, overloads, exact);
  }
}
