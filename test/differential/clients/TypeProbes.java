import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** All probes of one library. They are guesses: those that javac or the JVM refuse are dropped later. */
record TypeProbes(Surface surface) {
  List<Probe> all() {
    List<Probe> probes = new ArrayList<>();
    for (Surface.Name name : surface.names) {
      String preferred = surface.write(surface.model.types().erasure(name.type().asType()));
      String same = "%s same = (%s) null;".formatted(preferred, name.text());
      String code = "class Probe { " + Site.main("Object type = " + name.text() + ".class; " + same) + " }";
      probes.add(hosted(name, new Probe(code, null)));
    }
    for (Surface.Name name : surface.types()) {
      if (name.host() == null) probes.addAll(imports(name));
      for (Probe probe : of(name.type())) probes.add(hosted(name, probe));
    }
    return probes.stream().filter(Objects::nonNull).distinct().toList();
  }

  /** A protected class can be used only within a subclass of the class around it. Null if there can be none. */
  private Probe hosted(Surface.Name name, Probe probe) {
    if (name.host() == null) return probe;
    var raw = (DeclaredType) surface.model.types().erasure(name.host().asType());
    Subclass host = Subclass.of(new Site(surface, raw, List.of(), null));
    if (host == null) return null;
    String guest = "static " + probe.code().replace("Probe", "Guest");
    return new Probe(host.leftAbstract().declare(guest + " " + Site.main("Guest.main(args);")), probe.call());
  }

  private List<Probe> imports(Surface.Name name) {
    String qualified = surface.packageName + "." + name.text();
    List<Probe> probes = new ArrayList<>(List.of(new Probe("import " + qualified + ";", null)));
    for (Element member : surface.model.declarationsIn((DeclaredType) name.type().asType())) {
      boolean importable =
          Model.has(member, Modifier.STATIC) && Model.has(member, Modifier.PUBLIC) && surface.isOurs(member);
      if (importable && !(member instanceof TypeElement) && !isContested(member, name.type())) {
        probes.add(new Probe("import static " + qualified + "." + member.getSimpleName() + ";", null));
      }
    }
    return probes;
  }

  /** javac lets an import name an inherited field that is hidden or ambiguous, but no client could use it. */
  private boolean isContested(Element member, TypeElement type) {
    return member.getKind().isField()
        && member.getEnclosingElement() != type
        && ElementFilter.fieldsIn(surface.model.declarationsIn((DeclaredType) type.asType())).stream()
            .anyMatch(other -> other != member && other.getSimpleName().equals(member.getSimpleName()));
  }

  private List<Probe> of(TypeElement type) {
    List<Probe> probes = new ArrayList<>();
    for (Site site : Views.of(surface, type)) {
      if (!surface.isOld && site.isRaw()) continue;
      supertypes(site, probes);
      members(site, probes);
      Subclass subclass = Subclass.of(site);
      if (subclass != null) new SubclassProbes(site, subclass, probes).all(methods(site), fields(site));
      if (type.getKind() == ElementKind.ANNOTATION_TYPE) new AnnotationProbes(site, probes).all();
    }
    Site unknown = Views.withWildcards(surface, type);
    if (unknown != null) {
      impliedBounds(unknown, probes);
      for (Model.Method method : methods(unknown)) {
        if (!method.is(Modifier.PUBLIC) || takesNullFromRivals(unknown, method)) continue;
        CallProbes calls = new CallProbes(unknown, method, probes);
        calls.plainCall();
        calls.results();
      }
      for (VariableElement field : fields(unknown)) {
        if (Model.has(field, Modifier.PUBLIC)) new FieldProbes(unknown, field, probes).reads();
      }
    }
    return probes;
  }

  /** On a `Lamp<?>`, javac prefers `send(T)` for `null` to every other overload. That is a stated exclusion. */
  private boolean takesNullFromRivals(Site unknown, Model.Method method) {
    return method.type().getParameterTypes().stream().anyMatch(Surface::isCaptured)
        && surface.model.overloads(unknown.element(), method.name()).size() > 1;
  }

  /** A `Tally<?>` is a `Tally<? extends Number>` if the class has that bound. */
  private void impliedBounds(Site unknown, List<Probe> probes) {
    List<? extends TypeParameterElement> parameters = unknown.element().getTypeParameters();
    probes.add(new Probe(unknown.probe(new Site.Code("")), null));
    for (int i = 0; i < parameters.size(); i++) {
      for (TypeMirror bound : parameters.get(i).getBounds()) {
        List<String> arguments = new ArrayList<>(Collections.nCopies(parameters.size(), "?"));
        arguments.set(i, "? extends " + surface.write(surface.model.types().erasure(bound)));
        String target = unknown.qualifier() + "<" + String.join(", ", arguments) + ">";
        probes.add(new Probe(unknown.probe(new Site.Code(target + " bounded = it;")), null));
      }
    }
  }

  /** The verifier lets any object pass for an interface, but linking a method reference does not. */
  private void supertypes(Site site, List<Probe> probes) {
    for (DeclaredType parent : surface.model.hierarchy(site.type())) {
      if (parent.toString().equals("java.lang.Object")) continue;
      if (!site.expressions().canName(surface.model.types().erasure(parent))) continue;
      ResultUses uses = new ResultUses(site);
      String reference = "java.util.function.Consumer<" + site.receiverType() + "> taker = Probe::take;";
      var code = new Site.Code(uses.keep("it", parent) + " " + reference, uses.taker(parent));
      probes.add(new Probe(site.probe(code), null));
      for (DeclaredType cooked : Views.ofRaw(surface.model, parent)) {
        probes.add(new Probe(site.probe(new Site.Code(uses.keep("it", cooked))), null));
      }
      if (parent == site.type() || parent.getTypeArguments().isEmpty()) continue;
      // A raw type converts to any parameterisation, but is a subtype of none.
      String list =
          "java.util.List<? extends %s> all = (java.util.List<%s>) null;"
              .formatted(surface.write(parent), site.receiverType());
      probes.add(new Probe(site.probe(new Site.Code(list)), null));
    }
  }

  private void members(Site site, List<Probe> probes) {
    for (Model.Method constructor : surface.model.constructors(site.type())) {
      if (constructor.is(Modifier.PUBLIC) && !Model.has(site.element(), Modifier.ABSTRACT)) {
        new CallProbes(site, constructor, probes).instantiations();
      }
    }
    for (Model.Method method : methods(site)) {
      if (!method.is(Modifier.PUBLIC)) continue;
      CallProbes calls = new CallProbes(site, method, probes);
      calls.allCalls();
      if (!surface.isOld) calls.inferredFromTarget();
    }
    if (site.isRaw()) callsPastOverrides(site, probes);
    for (VariableElement field : fields(site)) {
      if (Model.has(field, Modifier.PUBLIC)) new FieldProbes(site, field, probes).allUses();
    }
  }

  /** Through a raw type, a call can pass an override by and choose the method further up. */
  private void callsPastOverrides(Site site, List<Probe> probes) {
    for (ExecutableElement above : ElementFilter.methodsIn(surface.model.declarationsIn(site.type()))) {
      if (Model.has(above, Modifier.PUBLIC) && surface.isOurs(above) && above.getEnclosingElement() != site.element()) {
        new CallProbes(site, surface.model.member(site.type(), above), probes).plainCall();
      }
    }
  }

  private List<Model.Method> methods(Site site) {
    return surface.model.methods(site.type(), method -> Model.isVisible(method) && surface.isRelevant(method));
  }

  private List<VariableElement> fields(Site site) {
    Set<String> names = new HashSet<>();
    return ElementFilter.fieldsIn(surface.model.declarationsIn(site.type())).stream()
        .filter(field -> Model.isVisible(field) && names.add(field.toString()) && surface.isRelevant(field))
        .toList();
  }
}
