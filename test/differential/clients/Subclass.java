import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/**
 * A client's class that extends or implements a type and has no more than it must.
 *
 * @param constructor the declaration of its constructor
 * @param owed the abstract methods that it implements
 */
record Subclass(Site site, String constructor, List<Model.Method> owed, boolean concrete) {
  /** Null if no client can extend the type. */
  static Subclass of(Site site) {
    boolean closed = Model.has(site.element(), Modifier.FINAL) || Model.has(site.element(), Modifier.SEALED);
    List<Model.Method> constructors = site.model().constructors(site.type());
    String constructor =
        switch (site.element().getKind()) {
          case INTERFACE -> "";
          case CLASS -> constructors.isEmpty() ? null : constructor(site, constructors.get(0));
          default -> null;
        };
    if (closed || constructor == null) return null;
    // An override with the erased types need not name a hidden type argument.
    List<Model.Method> owed =
        site.model().methods(site.type(), m -> Model.has(m, Modifier.ABSTRACT)).stream()
            .map(method -> canOverride(site, method) ? method : site.model().erased(method))
            .toList();
    boolean concrete = owed.stream().allMatch(method -> canOverride(site, method));
    return new Subclass(site, constructor, concrete ? owed : List.of(), concrete);
  }

  private static String constructor(Site site, Model.Method parent) {
    String arguments = new Expressions(site.surface(), true).arguments(parent);
    return constructor(site, parent, "", arguments, " throws Throwable");
  }

  static String constructor(
      Site site, Model.Method parent, String typeArguments, String arguments, String throwsClause) {
    TypeMirror enclosing = site.type().getEnclosingType();
    String outer = Model.isInner(site.element()) ? site.expressions().instance((DeclaredType) enclosing) + "." : "";
    String variables = site.surface().declare(parent.type().getTypeVariables());
    return "%sProbe()%s { %s%ssuper%s; }".formatted(variables, throwsClause, outer, typeArguments, arguments);
  }

  static boolean canOverride(Site site, Model.Method method) {
    return Model.isVisible(method.element())
        && method.type().getParameterTypes().stream().allMatch(type -> site.surface().canName(type, true))
        && site.surface().canName(method.type().getReturnType(), true);
  }

  Subclass withConstructor(String declaration) {
    return new Subclass(site, declaration, owed, concrete);
  }

  Subclass without(Model.Method method) {
    List<Model.Method> others = owed.stream().filter(m -> m.element() != method.element()).toList();
    return new Subclass(site, constructor, others, concrete);
  }

  Subclass leftAbstract() {
    return new Subclass(site, constructor, List.of(), false);
  }

  String instance() {
    return concrete ? "new Probe()" : "null";
  }

  String declare(String members) {
    return "%sclass Probe%s %s %s { %s }"
        .formatted(
            concrete ? "" : "abstract ",
            site.surface().declare(site.variables()).strip(),
            site.element().getKind().isInterface() ? "implements" : "extends",
            site.surface().write(site.type()),
            (constructor + implementations() + " " + members).strip());
  }

  String implementations() {
    return owed.stream().map(m -> " " + method(m, "", stub(m))).collect(Collectors.joining());
  }

  String stub(Model.Method method) {
    TypeMirror result = method.type().getReturnType();
    return result.getKind() == TypeKind.VOID ? "" : "return " + new Expressions(site.surface(), true).of(result) + ";";
  }

  /** Always public, because a protected method that turns public is no break. */
  String method(Model.Method method, String throwsClause, String body) {
    Surface surface = site.surface();
    // That an override can now say `List<?>` where it had to say `List` is no offer.
    boolean erases =
        !surface.isOld
            && method.type().getTypeVariables().isEmpty()
            && method.type().getParameterTypes().toString().contains("<");
    return "%s %s%s %s%s%s { %s }"
        .formatted(
            method.is(Modifier.STATIC) ? "public static" : "@Override public",
            surface.declare(method.type().getTypeVariables()),
            surface.write(method.type().getReturnType()),
            method.name(),
            site.expressions().parameters(erases ? site.model().erased(method) : method),
            throwsClause,
            body);
  }
}
