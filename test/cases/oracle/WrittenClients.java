import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The clients that cases bring in their own client section. */
final class WrittenClients implements Clients {
  private final Set<Case> served;
  private final Classes compiled;

  WrittenClients(List<Case> cases, Classes libraries, Map<Case, String> problems) {
    served = new HashSet<>(cases);
    Javac.Batch<Case> batch = compile(cases, libraries);
    compiled = batch.classes();
    for (Case c : cases) {
      String error = batch.errors().get(c);
      Throwable thrown = error == null ? run(c, libraries) : null;
      if (error != null) problems.put(c, "client does not compile: " + error);
      if (thrown != null) problems.put(c, "client fails on old: " + thrown);
    }
  }

  @Override
  public Map<Case, Truth> tryOn(List<Case> cases, Classes libraries) {
    List<Case> own = cases.stream().filter(served::contains).toList();
    Map<Case, String> errors = compile(own, libraries).errors();
    Map<Case, Truth> truths = new HashMap<>();
    for (Case c : own) {
      Throwable thrown = run(c, libraries);
      var binary = new Truth.Proof(thrown == null ? "" : thrown.toString(), "");
      truths.put(
          c,
          thrown == null || thrown instanceof LinkageError
              ? new Truth("", binary, new Truth.Proof(errors.getOrDefault(c, ""), ""), Truth.Proof.NONE)
              : Truth.unknown("client fails on new, but not in linking: " + thrown));
    }
    return truths;
  }

  private static Javac.Batch<Case> compile(List<Case> cases, Classes libraries) {
    return Javac.compileEach(Oracle.sources(cases, c -> c.client(c.sections().get("client"))), libraries);
  }

  private Throwable run(Case c, Classes libraries) {
    return new Program(compiled, libraries).run(c.packageIn("client") + ".Client");
  }
}
