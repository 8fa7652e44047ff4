import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Every way to use the members of a value whose class a client cannot name. */
record UnnamedProbes(Site site, String value, DeclaredType type) {
  List<Site.Code> all() {
    List<Site.Code> uses = new ArrayList<>();
    // Even Object's methods are out of reach once the class is.
    uses.add(new Site.Code(value + ".toString();"));
    for (Model.Method method : site.model().methods(type, site.surface()::isRelevant)) {
      boolean needsName = method.is(Modifier.STATIC) && method.element().getEnclosingElement().getKind().isInterface();
      if (method.is(Modifier.PUBLIC) && !needsName) calls(method, uses);
    }
    for (VariableElement field : ElementFilter.fieldsIn(site.model().declarationsIn(type))) {
      if (!Model.has(field, Modifier.PUBLIC)) continue;
      String access = value + "." + field;
      TypeMirror held = site.model().types().asMemberOf(type, field);
      uses.addAll(reads(access, held));
      Expressions expressions = site.expressions();
      for (String other : Surface.concat(List.of(expressions.of(held)), expressions.convertibleTo(held))) {
        uses.add(new Site.Code(access + " = " + other + ";"));
      }
    }
    return uses;
  }

  private void calls(Model.Method method, List<Site.Code> uses) {
    String name = value + "." + method.name();
    String exact = name + site.expressions().arguments(method);
    TypeMirror result = method.type().getReturnType();
    List<Site.Code> found = new ArrayList<>(reads(exact, result));
    found.add(inCaller(method, exact));
    String typeArguments = site.surface().list("<", method.type().getTypeVariables(), ">");
    if (!typeArguments.isEmpty()) {
      found.add(inCaller(method, value + "." + typeArguments + method.name() + site.expressions().arguments(method)));
    }
    if (!site.surface().isOld && method.type().getTypeVariables().contains(result)) {
      found.add(new Site.Code(CallProbes.ANY_INTERFACE + exact + ";"));
    }
    found.addAll(new ResultUses(site).catches(exact, method));
    for (Site.Code use : found) uses.add(meaning(method, true, use));
    for (String arguments : site.expressions().otherArguments(method)) {
      uses.add(meaning(method, false, inCaller(method, name + arguments)));
    }
  }

  /** The call in a method that declares no more exceptions than it must. */
  private Site.Code inCaller(Model.Method method, String call) {
    String statement = new ResultUses(site).keep(call, method.type().getReturnType());
    String clause = CallProbes.throwsClause(site, method);
    return new Site.Code("class Caller { void call()%s { %s } }".formatted(clause, statement));
  }

  private Site.Code meaning(Model.Method method, boolean exact, Site.Code use) {
    TypeElement owner = Model.elementOf(type);
    var call = Probe.Call.of(site.model(), owner, method, site.model().overloads(owner, method.name()), exact);
    return new Site.Code(use.statements(), use.members(), method.type().getTypeVariables(), call);
  }

  /** It stops at the next class without a name, which may be this one again. */
  private List<Site.Code> reads(String expression, TypeMirror result) {
    ResultUses uses = new ResultUses(site);
    boolean hasMembers = result instanceof DeclaredType named && Model.has(named.asElement(), Modifier.PUBLIC);
    boolean isLast = result.getKind() == TypeKind.DECLARED && !hasMembers;
    List<Site.Code> others = site.expressions().canName(result) || isLast ? uses.others(expression, result) : List.of();
    return Surface.concat(List.of(new Site.Code(uses.keep(expression, result))), others);
  }
}
