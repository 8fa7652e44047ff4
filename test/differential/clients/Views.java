import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.util.Types;

/** The ways in which a client can write a generic type. */
final class Views {
  /** Generated libraries never have a parameter of these, so they cannot make two overloads coincide. */
  private static final List<List<String>> ARGUMENTS =
      List.of(
          List.of("java.lang.Thread", "java.lang.Short", "java.lang.StringBuffer", "java.io.IOException"),
          List.of("java.lang.StringBuilder", "java.lang.Double", "java.lang.RuntimeException"));

  /** With the client's own type variables; and, if there are any, raw and with classes for arguments. */
  static List<Site> of(Surface surface, TypeElement type) {
    List<TypeVariable> variables = variablesOf(type);
    List<Site> sites = new ArrayList<>(List.of(new Site(surface, (DeclaredType) type.asType(), variables, null)));
    if (variables.isEmpty()) return sites;
    sites.add(new Site(surface, (DeclaredType) surface.model.types().erasure(type.asType()), List.of(), null));
    instantiations(surface.model, type).stream()
        .limit(1)
        .forEach(t -> sites.add(new Site(surface, t, List.of(), null)));
    return sites;
  }

  /** Null unless the type is generic by itself. */
  static Site withWildcards(Surface surface, TypeElement type) {
    if (!isGenericByItself(type)) return null;
    Types types = surface.model.types();
    TypeMirror[] wildcards =
        type.getTypeParameters().stream().map(p -> types.getWildcardType(null, null)).toArray(TypeMirror[]::new);
    return new Site(surface, (DeclaredType) types.capture(types.getDeclaredType(type, wildcards)), List.of(), null);
  }

  /** Parameterisations to and from which a raw type converts. */
  static List<DeclaredType> ofRaw(Model model, DeclaredType type) {
    return type.getTypeArguments().isEmpty() ? instantiations(model, Model.elementOf(type)) : List.of();
  }

  private static List<DeclaredType> instantiations(Model model, TypeElement type) {
    if (!isGenericByItself(type)) return List.of();
    return ARGUMENTS.stream().map(candidates -> instantiate(model, type, candidates)).toList();
  }

  private static DeclaredType instantiate(Model model, TypeElement type, List<String> candidates) {
    TypeMirror[] arguments =
        type.getTypeParameters().stream().map(p -> argumentFor(model, p, candidates)).toArray(TypeMirror[]::new);
    return model.types().getDeclaredType(type, arguments);
  }

  /** A class that is within the variable's bounds, if one of the usual ones is. */
  static TypeMirror argumentFor(Model model, TypeVariable variable) {
    return argumentFor(model, (TypeParameterElement) variable.asElement(), ARGUMENTS.get(0));
  }

  private static TypeMirror argumentFor(Model model, TypeParameterElement parameter, List<String> candidates) {
    Types types = model.types();
    return candidates.stream()
        .map(model::type)
        .filter(type -> parameter.getBounds().stream().allMatch(bound -> types.isSubtype(type, types.erasure(bound))))
        .findFirst()
        .orElse(types.erasure(parameter.asType()));
  }

  private static boolean isGenericByItself(TypeElement type) {
    return !type.getTypeParameters().isEmpty() && variablesOf(type).size() == type.getTypeParameters().size();
  }

  private static List<TypeVariable> variablesOf(TypeElement type) {
    List<TypeVariable> own = type.getTypeParameters().stream().map(p -> (TypeVariable) p.asType()).toList();
    return Model.isInner(type) ? Surface.concat(variablesOf((TypeElement) type.getEnclosingElement()), own) : own;
  }
}
