import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/** Clients for cases that bring none: every probe of the old version that compiles and links against it. */
final class DerivedClients implements Clients {
  private final Map<Case, List<ProbeBatch.Client>> clients = new LinkedHashMap<>();
  private final Map<Case, Set<String>> compilingOnOld = new HashMap<>();
  private final Map<Classes, Model> versions = new IdentityHashMap<>();
  private final Model old;
  private final Classes compiled;

  DerivedClients(List<Case> cases, Classes libraries, List<Classes> newVersions) {
    old = new Model(libraries);
    for (Classes version : newVersions) versions.put(version, new Model(version));
    for (Case c : cases) {
      Stream<Model> models = Stream.concat(Stream.of(old), newVersions.stream().map(versions::get));
      Rivals rivals = new Rivals(models.map(model -> new Surface(model, c)).toList());
      clients.put(c, ProbeBatch.derive(c, new Surface(old, c, rivals)));
    }
    compiled = keepWhatCompiles();
    clients.forEach(
        (c, list) -> {
          compilingOnOld.put(c, list.stream().map(client -> client.probe().code()).collect(Collectors.toSet()));
          Program program = new Program(compiled, libraries);
          list.removeIf(client -> linkageError(program, client) != null);
        });
  }

  private Classes keepWhatCompiles() {
    while (true) {
      Javac.Batch<ProbeBatch.Client> batch = batchOf(List.copyOf(clients.keySet())).compile(old.classes);
      if (batch.errors().isEmpty()) return batch.classes();
      for (List<ProbeBatch.Client> list : clients.values()) list.removeIf(batch.errors()::containsKey);
    }
  }

  private ProbeBatch batchOf(List<Case> cases) {
    return new ProbeBatch(cases.stream().flatMap(c -> clients.get(c).stream()).toList());
  }

  @Override
  public Map<Case, Truth> tryOn(List<Case> cases, Classes libraries) {
    List<Case> own = cases.stream().filter(clients::containsKey).toList();
    Model next = versions.remove(libraries);
    Map<Case, Truth.Proof> source = recompile(own, next);
    Map<Case, Truth.Proof> binary = new HashMap<>();
    for (Case c : own) relink(c, libraries, binary);
    List<Case> unbroken = own.stream().filter(c -> !source.containsKey(c) && !binary.containsKey(c)).toList();
    Map<Case, Truth.Proof> offers = offers(unbroken, next);

    Map<Case, Truth> truths = new HashMap<>();
    for (Case c : own) {
      Truth truth = new Truth("", proof(binary, c), proof(source, c), proof(offers, c));
      truths.put(c, truth.source().error().equals(Javac.CRASH) ? Truth.unknown(Javac.CRASH) : truth);
    }
    return truths;
  }

  /** Calls with other than the exact arguments are most of the work, and needless where a plainer client fails. */
  private Map<Case, Truth.Proof> recompile(List<Case> cases, Model next) {
    Map<Case, Truth.Proof> proofs = new HashMap<>();
    for (boolean plain : List.of(true, false)) {
      List<ProbeBatch.Client> round =
          cases.stream()
              .filter(c -> !proofs.containsKey(c))
              .flatMap(c -> clients.get(c).stream())
              .filter(client -> client.probe().isPlain() == plain)
              .toList();
      proofs.putAll(firstOfEach(errorsOn(old, next, new ProbeBatch(round))));
    }
    return proofs;
  }

  private static Truth.Proof proof(Map<Case, Truth.Proof> proofs, Case c) {
    return proofs.getOrDefault(c, Truth.Proof.NONE);
  }

  private void relink(Case c, Classes libraries, Map<Case, Truth.Proof> proofs) {
    Program program = new Program(compiled, libraries);
    for (ProbeBatch.Client client : clients.get(c)) {
      LinkageError error = linkageError(program, client);
      if (error == null) continue;
      proofs.put(c, new Truth.Proof(error.toString(), client.code()));
      return;
    }
  }

  /**
   * A version offers something new if it has a client that does not compile against the old one. What only a raw type
   * gains is an accident of erasure, and no offer.
   */
  private Map<Case, Truth.Proof> offers(List<Case> cases, Model next) {
    List<ProbeBatch.Client> all =
        cases.stream().flatMap(c -> ProbeBatch.derive(c, new Surface(next, c)).stream()).toList();
    List<ProbeBatch.Client> fresh =
        all.stream().filter(client -> !compilingOnOld.get(client.of()).contains(client.probe().code())).toList();
    Map<ProbeBatch.Client, String> errors = errorsOn(next, old, new ProbeBatch(fresh));
    errors.keySet().removeAll(new ProbeBatch(errors.keySet()).check(next.classes).keySet());
    for (ProbeBatch.Client client : all) {
      if (isNewOverload(client.probe().call())) errors.putIfAbsent(client, "a new overload");
    }
    Map<Case, Truth.Proof> offers = firstOfEach(errors);
    for (Case c : cases) {
      if (permitsMore(new Surface(old, c), new Surface(next, c))) {
        offers.putIfAbsent(c, new Truth.Proof("a new permitted subtype", ""));
      }
    }
    return offers;
  }

  /** It is new API even if a wider method used to take the same calls. */
  private boolean isNewOverload(Probe.Call call) {
    if (call == null || !call.exact()) return false;
    // To lose its varargs does not make a method new.
    Set<String> known = call.overloadsIn(old);
    String withVarargs = call.signature().replaceFirst("]( public)?$", "] varargs$1");
    return !known.contains(call.signature()) && !known.contains(withVarargs);
  }

  /** Even a hidden one is minor, if a switch of Java 21 could have listed all the others. */
  private boolean permitsMore(Surface before, Surface after) {
    for (Surface.Name name : before.types()) {
      List<TypeMirror> permitted = permitted(name.type(), old);
      boolean listable = !permitted.isEmpty() && permitted.stream().allMatch(type -> before.canName(type, true));
      TypeElement now = after.model.elements().getTypeElement(name.type().getQualifiedName());
      if (!listable || now == null) continue;
      for (TypeMirror type : permitted(now, after.model)) {
        TypeElement known = old.elements().getTypeElement(type.toString());
        // A switch covered an indirect subtype already.
        if (known == null || !old.isA(old.types().erasure(known.asType()), name.type().toString())) return true;
      }
    }
    return false;
  }

  private static List<TypeMirror> permitted(TypeElement type, Model model) {
    if (type.getKind() == ElementKind.ENUM) return List.of();
    return type.getPermittedSubclasses().stream().map(model.types()::erasure).toList();
  }

  private static Map<ProbeBatch.Client, String> errorsOn(Model writtenFor, Model version, ProbeBatch batch) {
    Map<ProbeBatch.Client, String> errors = batch.check(version.classes);
    Exclusions exclusions = new Exclusions(writtenFor, version);
    errors.entrySet().removeIf(error -> exclusions.cover(error.getKey(), error.getValue()));
    return errors;
  }

  private static Map<Case, Truth.Proof> firstOfEach(Map<ProbeBatch.Client, String> errors) {
    Map<Case, Truth.Proof> proofs = new HashMap<>();
    errors.forEach((client, error) -> proofs.putIfAbsent(client.of(), new Truth.Proof(error, client.code())));
    return proofs;
  }

  /** Most probes work on null, so the exception that follows a successful link is expected. */
  private static LinkageError linkageError(Program program, ProbeBatch.Client client) {
    if (client.probe().isImport()) return null;
    Throwable thrown = program.run(client.of().packageIn("client") + "." + client.name());
    return thrown instanceof LinkageError error ? error : null;
  }
}
