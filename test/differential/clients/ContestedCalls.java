import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.PrimitiveType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** The calls of one method that another overload might take, and code around them that would notice. */
record ContestedCalls(Site site, Model.Method method, TypeMirror result) {
  /** Each list of arguments, with what it makes of the method's type variables. */
  Map<String, String> argumentLists() {
    Map<String, String> lists = new LinkedHashMap<>();
    if (!site.surface().isOurs(method.element())) return lists;
    Set<List<List<Rivals.Argument>>> rivals = site.surface().rivals.of(site.element(), method.name());
    List<String> exact = site.expressions().argumentsOf(method);
    boolean varargs = method.element().isVarArgs();
    for (List<List<Rivals.Argument>> rival : rivals) {
      if (rival.size() != exact.size() && !varargs) continue;
      List<String> rivalsOwn = rival.stream().map(options -> options.get(0).code()).toList();
      for (List<String> others : rival.size() == exact.size() ? List.of(exact, rivalsOwn) : List.of(rivalsOwn)) {
        for (int i = 0; i < rival.size(); i++) {
          for (Rivals.Argument argument : rival.get(i)) {
            if (!varargs && !argument.mayFit(site.model(), method.type().getParameterTypes().get(i))) continue;
            List<String> list = new ArrayList<>(others);
            list.set(i, argument.code());
            lists.put("(" + String.join(", ", list) + ")", argument.type());
          }
        }
      }
    }
    if (!rivals.isEmpty()) site.expressions().otherArguments(method).forEach(list -> lists.putIfAbsent(list, "Object"));
    return lists;
  }

  /** `Integer none = identity(null)` would make every specialized overload a break, so no client relies on it. */
  boolean isLeftToTarget(String call) {
    return !method.type().getTypeVariables().isEmpty() && call.matches(".*(\\(null|, null|throw null).*");
  }

  List<Site.Code> uses(String call, String inferred) {
    if (isLeftToTarget(call)) return List.of(new Site.Code(call + ";"));
    ResultUses uses = new ResultUses(site);
    List<String> all = new ArrayList<>(List.of(uses.keep(call, result) + exactUse(call)));
    for (TypeVariable variable : method.type().getTypeVariables()) {
      all.add(all.get(all.size() - 1).replaceAll("\\b" + site.surface().write(variable) + "\\b", inferred));
    }
    if (all.size() > 1 || site.surface().write(result).contains("<")) all.add(uses.keep(call, result));
    if (result instanceof DeclaredType type) {
      for (DeclaredType cooked : Views.ofRaw(site.model(), type)) all.add(uses.keep(call, cooked));
    }
    return all.stream().distinct().map(Site.Code::new).toList();
  }

  /** An assignment does not tell a primitive from a narrower one or from its box, nor a generic type from a raw one. */
  private String exactUse(String call) {
    ResultUses uses = new ResultUses(site);
    if (result.getKind() == TypeKind.VOID) return "";
    if (result instanceof PrimitiveType primitive) {
      return " %s boxed = %s;".formatted(site.model().types().boxedClass(primitive), call);
    }
    if (!site.surface().write(result).contains("<")) return " " + call + ".toString();";
    return " " + uses.asCheckedArgument(call, result).statements();
  }
}
