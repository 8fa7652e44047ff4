import java.util.List;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeVariable;

/**
 * Where a probe stands as it uses a type: outside of it, or in a subclass. Its code finds an object in `it`.
 *
 * @param variables the type variables that `type` mentions; a probe declares them too, and so stands for any argument
 * @param subclass null outside
 */
record Site(Surface surface, DeclaredType type, List<TypeVariable> variables, Subclass subclass) {
  /**
   * Statements, and any members of the probe's class and type variables that they need.
   *
   * @param call the overload that they mean, if it is not that of the member under test
   */
  record Code(String statements, String members, List<? extends TypeVariable> variables, Probe.Call call) {
    Code(String statements, String members, List<? extends TypeVariable> variables) {
      this(statements, members, variables, null);
    }

    Code(String statements, String members) {
      this(statements, members, List.of());
    }

    Code(String statements) {
      this(statements, "");
    }
  }

  Model model() {
    return surface.model;
  }

  TypeElement element() {
    return Model.elementOf(type);
  }

  Expressions expressions() {
    return new Expressions(surface, subclass != null || surface.isHosted(element()));
  }

  boolean isRaw() {
    return type != element().asType() && !surface.write(type).contains("<");
  }

  Site in(Subclass subclass) {
    return new Site(surface, type, variables, subclass);
  }

  /** What static members are qualified with. */
  String qualifier() {
    return subclass != null ? "Probe" : surface.write(model().types().erasure(type));
  }

  String receiverType() {
    return subclass != null ? "Probe" + surface.list("<", variables, ">") : surface.write(type);
  }

  String probe(Code code) {
    return probe(List.of(), " throws Throwable", code);
  }

  String probe(List<? extends TypeVariable> ownVariables, String throwsClause, Code code) {
    // A variable with a hidden bound is left to inference.
    List<TypeVariable> own = Surface.concat(ownVariables, code.variables);
    String declared = surface.declare(Surface.concat(variables, own.stream().filter(expressions()::canName).toList()));
    String use = "static %svoid use(%s it)%s { %s }".formatted(declared, receiverType(), throwsClause, code.statements);
    String object = subclass != null ? subclass.instance() : "null";
    String members = (code.members + " " + use + " " + main("use(" + object + ");")).strip();
    return subclass != null ? subclass.declare(members) : "class Probe { " + members + " }";
  }

  static String main(String statements) {
    return "static void main(String[] args) throws Throwable { " + statements + " }";
  }
}
