import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;

/** The types of one library that a client can name, and how it writes them. */
final class Surface {
  /** @param host the class that a client must extend in order to use the name, or null */
  record Name(TypeElement type, String text, TypeElement host) {}

  private static final List<String> EVERYDAY_METHODS = List.of("iterator", "get", "compareTo", "close", "call");
  private static final Pattern IMPORTED = Pattern.compile("^(java\\.lang|dep\\.\\w+)\\.(?=[A-Z])");

  final Model model;
  final String packageName;
  final Rivals rivals;
  /** Whether its probes look for breaks. Those of a new version look for what it offers. */
  final boolean isOld;
  /** A member class has a name through each class that inherits it. */
  final List<Name> names = new ArrayList<>();

  private final Map<TypeElement, Name> preferred = new LinkedHashMap<>();
  private final Set<String> words = new TreeSet<>(EVERYDAY_METHODS);

  Surface(Model model, Case subject) {
    this(model, subject, new Rivals(List.of()), false);
  }

  Surface(Model model, Case subject, Rivals rivals) {
    this(model, subject, rivals, true);
  }

  private Surface(Model model, Case subject, Rivals rivals, boolean isOld) {
    this.isOld = isOld;
    this.model = model;
    this.rivals = rivals;
    packageName = subject.packageIn("cases");
    for (String source : subject.sections().values()) words.addAll(List.of(source.split("\\W+")));
    for (String name : model.classes.namesIn(packageName)) {
      TypeElement type = name.contains("$") ? null : model.elements().getTypeElement(name);
      if (type != null && Model.has(type, Modifier.PUBLIC)) {
        add(new Name(type, type.getSimpleName().toString(), null), 0);
      }
    }
  }

  private void add(Name name, int depth) {
    names.add(name);
    boolean canonical = name.type.getQualifiedName().contentEquals(packageName + "." + name.text);
    if (isOurs(name.type) && (canonical || !preferred.containsKey(name.type))) preferred.put(name.type, name);
    if (depth == 2) return;
    Set<String> seen = new TreeSet<>();
    for (TypeElement member : ElementFilter.typesIn(model.declarationsIn((DeclaredType) name.type.asType()))) {
      if (!seen.add(member.getSimpleName().toString()) || !Model.isVisible(member) || !isRelevant(member)) continue;
      TypeElement host = Model.has(member, Modifier.PUBLIC) ? name.host : name.type;
      boolean reachable = host == null || !Model.has(host, Modifier.FINAL) && !Model.has(host, Modifier.SEALED);
      if (reachable) add(new Name(member, name.text + "." + member.getSimpleName(), host), depth + 1);
    }
  }

  List<Name> types() {
    return List.copyOf(preferred.values());
  }

  boolean isHosted(TypeElement type) {
    return preferred.get(type).host != null;
  }

  boolean isOurs(Element element) {
    return model.elements().getModuleOf(element).isUnnamed();
  }

  /** The JDK's thousands of members matter only where some version of the library mentions them. */
  boolean isRelevant(Element element) {
    return isOurs(element) || mentions(element.getSimpleName().toString());
  }

  boolean mentions(String word) {
    return words.contains(word);
  }

  boolean canName(TypeMirror type, boolean inSubclass) {
    return switch (type.getKind()) {
      case ARRAY -> canName(((ArrayType) type).getComponentType(), inSubclass);
      case WILDCARD -> boundOf((WildcardType) type) == null || canName(boundOf((WildcardType) type), inSubclass);
      case DECLARED -> {
        TypeElement element = Model.elementOf(type);
        Name name = preferred.get(element);
        boolean visible =
            name != null
                ? name.host == null || inSubclass
                : !isInLibrary(element) && Model.has(element, Modifier.PUBLIC);
        yield visible && ((DeclaredType) type).getTypeArguments().stream().allMatch(t -> canName(t, inSubclass));
      }
      case TYPEVAR -> isCaptured(type) || canDeclare((TypeVariable) type, inSubclass);
      default -> true;
    };
  }

  boolean canDeclare(TypeVariable variable, boolean inSubclass) {
    return boundsOf(variable).stream().allMatch(bound -> canName(model.types().erasure(bound), inSubclass));
  }

  private boolean isInLibrary(TypeElement type) {
    return type.getQualifiedName().toString().startsWith(packageName + ".");
  }

  static TypeMirror boundOf(WildcardType wildcard) {
    return wildcard.getExtendsBound() != null ? wildcard.getExtendsBound() : wildcard.getSuperBound();
  }

  static List<? extends TypeMirror> boundsOf(TypeVariable variable) {
    TypeMirror bound = variable.getUpperBound();
    return bound.getKind() == TypeKind.INTERSECTION ? ((IntersectionType) bound).getBounds() : List.of(bound);
  }

  static boolean isCaptured(TypeMirror type) {
    return type.getKind() == TypeKind.TYPEVAR && type.toString().startsWith("capture");
  }

  String write(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> write(((ArrayType) type).getComponentType()) + "[]";
      case DECLARED -> writeClass((DeclaredType) type);
      case WILDCARD -> {
        var wildcard = (WildcardType) type;
        String keyword = wildcard.getExtendsBound() != null ? "? extends " : "? super ";
        yield boundOf(wildcard) == null ? "?" : keyword + write(boundOf(wildcard));
      }
      case TYPEVAR -> {
        if (isCaptured(type)) yield "?";
        // The suffix keeps the variable of a method, or of an inner class, apart from an outer one of the same name.
        Element variable = ((TypeVariable) type).asElement();
        if (!(variable.getEnclosingElement() instanceof TypeElement owner)) yield variable.getSimpleName() + "1";
        yield variable.getSimpleName() + (Model.isInner(owner) ? "0" : "");
      }
      default -> type.getKind().name().toLowerCase(Locale.ROOT);
    };
  }

  private String writeClass(DeclaredType type) {
    TypeElement element = Model.elementOf(type);
    String arguments = list("<", type.getTypeArguments(), ">");
    String outer = type.getEnclosingType().getKind() == TypeKind.DECLARED ? write(type.getEnclosingType()) : "";
    if (outer.contains("<")) return outer + "." + element.getSimpleName() + arguments;
    if (preferred.containsKey(element)) return preferred.get(element).text + arguments;
    return IMPORTED.matcher(element.getQualifiedName().toString()).replaceFirst("") + arguments;
  }

  /** The types with commas between them, or nothing at all if there are none. */
  String list(String prefix, List<? extends TypeMirror> types, String suffix) {
    return types.isEmpty() ? "" : types.stream().map(this::write).collect(Collectors.joining(", ", prefix, suffix));
  }

  String declare(List<? extends TypeVariable> variables) {
    if (variables.isEmpty()) return "";
    return variables.stream().map(this::declare).collect(Collectors.joining(", ", "<", "> "));
  }

  private String declare(TypeVariable variable) {
    String bounds = boundsOf(variable).stream().map(this::write).collect(Collectors.joining(" & "));
    return write(variable) + (bounds.equals("Object") ? "" : " extends " + bounds);
  }

  static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    return Stream.<T>concat(first.stream(), second.stream()).toList();
  }
}
