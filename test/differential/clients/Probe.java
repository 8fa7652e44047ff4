import java.util.Set;
import javax.lang.model.element.TypeElement;

/**
 * A client that tries one thing, on one line: an import, or a class named Probe with a main method.
 *
 * @param call the overload that it means, if it calls one
 */
record Probe(String code, Call call) {
  /** @param exact whether its arguments have just the types of the parameters */
  record Call(String type, String name, String signature, Set<String> overloads, boolean exact) {
    static Call of(Model model, TypeElement type, Model.Method method, Set<String> overloads, boolean exact) {
      String signature = model.overload(type, method.element());
      return new Call(type.getQualifiedName().toString(), method.name(), signature, overloads, exact);
    }

    Set<String> overloadsIn(Model version) {
      return version.overloads(version.elements().getTypeElement(type), name);
    }

    /** "A new overload makes a call ambiguous" is no break. Losing the method that was meant is one. */
    boolean mayTurnAmbiguous(Set<String> newOverloads) {
      return !overloads.containsAll(newOverloads) && (!exact || newOverloads.contains(signature));
    }
  }

  boolean isPlain() {
    return call == null || call.exact;
  }

  boolean isImport() {
    return code.startsWith("import ");
  }
}
