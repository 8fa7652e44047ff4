import java.util.List;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;

/** Every way to extend or implement one type. */
record SubclassProbes(Site site, Subclass subclass, List<Probe> probes) {
  void all(List<Model.Method> methods, List<VariableElement> fields) {
    Site inside = site.in(subclass);
    List<Model.Method> constructors = site.model().constructors(site.type());
    probes.add(new Probe(inside.probe(new Site.Code("")), null));
    probes.add(new Probe(site.in(subclass.leftAbstract()).probe(new Site.Code("")), null));
    for (Model.Method constructor : constructors) new CallProbes(site, constructor, probes).superCalls(subclass);
    for (Model.Method method : methods) {
      boolean isStatic = method.is(Modifier.STATIC);
      if (isStatic && site.element().getKind().isInterface()) continue;
      // A subclass that implemented the method would call its own.
      Site caller = method.is(Modifier.ABSTRACT) ? site.in(subclass.leftAbstract()) : inside;
      if (method.is(Modifier.PROTECTED)) new CallProbes(caller, method, probes).allCalls();
      else if (!isStatic && !method.is(Modifier.ABSTRACT)) new CallProbes(inside, method, probes).plainCall();
      Model.Method written = Subclass.canOverride(site, method) ? method : site.model().erased(method);
      if (!method.is(Modifier.FINAL) && Subclass.canOverride(site, written)) overrides(written);
      else if (!isStatic && !method.is(Modifier.ABSTRACT) && site.surface().isOurs(method.element())) superCall(method);
    }
    for (VariableElement field : fields) {
      FieldProbes uses = new FieldProbes(inside, field, probes);
      uses.inheritedUses();
      if (Model.has(field, Modifier.PROTECTED)) uses.allUses();
    }
    callsThroughSupertypes(inside, "it");
    lambdas();
    referenceAsImplementation();
  }

  /** Even a method that no client can override has a body that `super` may call. */
  private void superCall(Model.Method method) {
    Site inside = site.in(subclass.leftAbstract());
    String call = superQualifier() + method.name() + inside.expressions().arguments(method);
    String variables = site.surface().declare(method.type().getTypeVariables());
    String code = inside.probe(new Site.Code("", variables + "void up() throws Throwable { " + call + "; }"));
    probes.add(new Probe(code, new CallProbes(site, method, probes).meant(true)));
  }

  private String superQualifier() {
    return site.element().getKind().isInterface() ? site.qualifier() + ".super." : "super.";
  }

  private void overrides(Model.Method method) {
    boolean ofObject =
        site.element().getKind().isInterface() && method.element().getEnclosingElement().getKind().isClass();
    boolean hasSuper =
        !method.is(Modifier.ABSTRACT) && !method.is(Modifier.STATIC) && !method.is(Modifier.NATIVE) && !ofObject;
    String returning = method.type().getReturnType().getKind() == TypeKind.VOID ? "" : "return ";
    String delegation = returning + superQualifier() + method.name() + Expressions.names(method) + ";";
    override(method, hasSuper ? delegation : subclass.stub(method));

    Model.Method raw = site.model().erased(method);
    if (!raw.type().toString().equals(method.type().toString())) override(raw, subclass.stub(raw));
  }

  private void override(Model.Method method, String body) {
    override(method, body, site.in(subclass.without(method)));
    // A raw supertype can owe methods that no class is able to implement together.
    if (site.isRaw()) override(method, body, site.in(subclass.leftAbstract()));
  }

  private void override(Model.Method method, String body, Site inside) {
    String declaration = subclass.method(method, CallProbes.throwsClause(inside, method), body);
    String call = "it." + method.name() + inside.expressions().arguments(method) + ";";
    String code = inside.probe(method.type().getTypeVariables(), " throws Throwable", new Site.Code(call, declaration));
    probes.add(new Probe(code, new CallProbes(site, method, probes).meant(true)));
  }

  private void lambdas() {
    for (String lambda : site.expressions().lambdas(site.type())) {
      String declaration = site.receiverType() + " lambda = " + lambda + ";";
      probes.add(new Probe(site.probe(new Site.Code(declaration)), null));
    }
    site.expressions().lambdas(site.type()).stream()
        .limit(1)
        .forEach(lambda -> callsThroughSupertypes(site, "(" + site.receiverType() + ") " + lambda));
  }

  /** Unlike a lambda, a method reference can implement a generic method. */
  private void referenceAsImplementation() {
    Model.Method function = site.model().functionOf(site.type());
    if (function == null) return;
    Surface surface = site.surface();
    String target =
        "static %s%s target%s { %s }"
            .formatted(
                surface.declare(Surface.concat(site.variables(), function.type().getTypeVariables())),
                surface.write(function.type().getReturnType()),
                site.expressions().parameters(function),
                subclass.stub(function));
    probes.add(new Probe(site.probe(new Site.Code(site.receiverType() + " reference = Probe::target;", target)), null));
  }

  /** A supertype's method may have another descriptor, and then reaches the client's only through a bridge. */
  private void callsThroughSupertypes(Site from, String object) {
    Surface surface = site.surface();
    for (DeclaredType parent : site.model().hierarchy(site.type())) {
      if (!surface.canName(parent, false) || parent == site.type() && from.subclass() != null) continue;
      for (Model.Method method : site.model().methods(parent, surface::isRelevant)) {
        boolean own = method.element().getEnclosingElement() == parent.asElement() || parent == site.type();
        if (!own || !method.is(Modifier.PUBLIC) || method.is(Modifier.STATIC)) continue;
        String arguments = from.expressions().arguments(method);
        String call = "%s parent = %s; parent.%s%s;".formatted(surface.write(parent), object, method.name(), arguments);
        String code = from.probe(method.type().getTypeVariables(), " throws Throwable", new Site.Code(call));
        probes.add(new Probe(code, new CallProbes(site, method, probes).meant(false)));
      }
    }
  }
}
