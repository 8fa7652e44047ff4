import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** The compiler errors that count as no break: those listed in test/cases/README.md and in docs/accuracy.md. */
record Exclusions(Model before, Model after) {
  private static final Pattern AMBIGUOUS =
      Pattern.compile("(?s)reference to (\\w+) is ambiguous\\s+both (?:method|constructor)(.*)");
  private static final Pattern PASSED_REFERENCE = Pattern.compile("null\\)::(\\w+)");
  /** javac gives its constructor a type argument that the source lacks, if the superclass's has a generic `throws`. */
  private static final Pattern ANONYMOUS = Pattern.compile("new [^;]*\\) \\{");

  boolean cover(ProbeBatch.Client client, String error) {
    Probe.Call call = client.probe().call();
    if (error.contains("found in bound lookup")) return call != null && isInstanceMethod(call);
    if (error.contains("explicit type argument X does not conform")) return ANONYMOUS.matcher(client.code()).find();
    Matcher ambiguous = AMBIGUOUS.matcher(error);
    if (!ambiguous.find()) return false;
    if (call != null && call.mayTurnAmbiguous(call.overloadsIn(after))) return true;
    if (call != null && error.contains("invalid method reference") && isStaticAndNot(call)) return true;
    // The client's own override is one of the two.
    if (ambiguous.group(2).matches("(?s).* in [\\w.]*(Use\\d+|Guest)\\b.*")) return true;
    // The new overload may be of a method that gives the call its argument or its receiver.
    List<String> names = new ArrayList<>();
    PASSED_REFERENCE.matcher(client.code()).results().forEach(reference -> names.add(reference.group(1)));
    if (call == null || !call.exact() || !call.name().equals(ambiguous.group(1))) {
      names.add(error.contains("both constructor") ? "<init>" : ambiguous.group(1));
    }
    return names.stream().anyMatch(name -> gainsOverload(client.of(), name));
  }

  /** javac 17 refuses `lamp::on` if a static overload fits its arguments too, and javac 25 does not. */
  private boolean isInstanceMethod(Probe.Call call) {
    TypeElement type = after.elements().getTypeElement(call.type());
    return type != null
        && after.visibleOverloads(type, call.name()).stream()
            .anyMatch(m -> !m.is(Modifier.STATIC) && after.overload(type, m.element()).equals(call.signature()));
  }

  /** `Lamp::on` can mean both the instance method `on()` and a static `on(Lamp)`. */
  private boolean isStaticAndNot(Probe.Call call) {
    TypeElement type = after.elements().getTypeElement(call.type());
    return type != null
        && after.visibleOverloads(type, call.name()).stream().map(m -> m.is(Modifier.STATIC)).distinct().count() > 1;
  }

  private boolean gainsOverload(Case subject, String name) {
    return new Surface(before, subject).types().stream()
        .map(Surface.Name::type)
        .anyMatch(
            type -> {
              var now = after.overloads(after.elements().getTypeElement(type.getQualifiedName()), name);
              return !before.overloads(type, name).containsAll(now);
            });
  }
}
