import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Clients for cases that bring none: every probe of the old version that compiles and links against it. */
final class DerivedClients implements Clients {
  private final Map<Case, List<ProbeBatch.Client>> clients = new LinkedHashMap<>();
  private final Map<Case, Set<String>> compilingOnOld = new HashMap<>();
  private final Model old;
  private final Classes compiled;

  DerivedClients(List<Case> cases, Classes libraries, Map<Case, String> problems) {
    old = new Model(libraries);
    for (Case c : cases) clients.put(c, ProbeBatch.derive(c, old));
    compiled = keepWhatCompiles(problems);
    clients.forEach(
        (c, list) -> {
          compilingOnOld.put(c, list.stream().map(client -> client.probe().code()).collect(Collectors.toSet()));
          Program program = new Program(compiled, libraries);
          list.removeIf(client -> linkageError(program, client) != null);
        });
  }

  private Classes keepWhatCompiles(Map<Case, String> problems) {
    while (true) {
      Javac.Batch<ProbeBatch.Client> batch = batchOf(List.copyOf(clients.keySet())).compile(old.classes);
      if (batch.errors().isEmpty()) return batch.classes();
      batch.errors().forEach(
          (client, error) -> {
            clients.get(client.of()).remove(client);
            if (error.equals(Javac.CRASH)) problems.put(client.of(), error);
          });
    }
  }

  private ProbeBatch batchOf(List<Case> cases) {
    return new ProbeBatch(cases.stream().flatMap(c -> clients.get(c).stream()).toList());
  }

  @Override
  public Map<Case, Truth> tryOn(List<Case> cases, Classes libraries) {
    List<Case> own = cases.stream().filter(clients::containsKey).toList();
    Model next = new Model(libraries);
    Map<Case, Truth.Proof> source = firstOfEach(errorsOn(next, batchOf(own)));
    Map<Case, Truth.Proof> binary = new HashMap<>();
    for (Case c : own) relink(c, libraries, binary);
    Map<Case, Truth.Proof> offers = offers(own.stream().filter(c -> !source.containsKey(c) && !binary.containsKey(c)).toList(), next);

    Map<Case, Truth> truths = new HashMap<>();
    for (Case c : own) {
      Truth truth = new Truth("", proof(binary, c), proof(source, c), proof(offers, c));
      truths.put(c, truth.source().error().equals(Javac.CRASH) ? Truth.unknown(Javac.CRASH) : truth);
    }
    return truths;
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

  /** A version offers something new if it has a client that does not compile against the old one, or a new overload. */
  private Map<Case, Truth.Proof> offers(List<Case> cases, Model next) {
    List<ProbeBatch.Client> fresh = new ArrayList<>();
    Map<ProbeBatch.Client, String> overloads = new LinkedHashMap<>();
    for (Case c : cases) {
      for (ProbeBatch.Client client : ProbeBatch.derive(c, next)) {
        Probe.Call call = client.probe().call();
        if (!compilingOnOld.get(c).contains(client.probe().code())) fresh.add(client);
        if (call != null && call.exact() && !call.overloadsIn(old).contains(call.signature())) overloads.put(client, "new overload");
      }
    }
    Map<ProbeBatch.Client, String> errors = errorsOn(old, new ProbeBatch(fresh));
    overloads.forEach(errors::putIfAbsent);
    errors.keySet().removeAll(new ProbeBatch(List.copyOf(errors.keySet())).check(next.classes).keySet());
    return firstOfEach(errors);
  }

  private static Map<ProbeBatch.Client, String> errorsOn(Model version, ProbeBatch batch) {
    Map<ProbeBatch.Client, String> errors = batch.check(version.classes);
    errors.entrySet().removeIf(error -> isAmbiguousByNewOverload(error.getValue(), error.getKey().probe().call(), version));
    return errors;
  }

  private static Map<Case, Truth.Proof> firstOfEach(Map<ProbeBatch.Client, String> errors) {
    Map<Case, Truth.Proof> proofs = new HashMap<>();
    errors.forEach((client, error) -> proofs.putIfAbsent(client.of(), new Truth.Proof(error, client.code())));
    return proofs;
  }

  private static boolean isAmbiguousByNewOverload(String message, Probe.Call call, Model model) {
    return call != null
        && message.matches("(?s).*is ambiguous\\s+both (method|constructor).*")
        && call.mayTurnAmbiguous(call.overloadsIn(model));
  }

  /** Most probes work on null, so the exception that follows a successful link is expected. */
  private static LinkageError linkageError(Program program, ProbeBatch.Client client) {
    if (client.probe().isImport()) return null;
    return program.run(client.of().packageIn("client") + "." + client.name()) instanceof LinkageError error ? error : null;
  }
}
