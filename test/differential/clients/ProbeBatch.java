import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The probes of many cases, for one run of javac. Each has a line of its own, so an error says whose it is. */
final class ProbeBatch {
  /** A probe under a class name that is unique in its case. */
  record Client(Case of, String name, Probe probe) {
    String code() {
      return probe.code().replace("Probe", name);
    }
  }

  /** Imports get a unit of their own, where they cannot change what other probes mean. */
  private record Unit(Case of, boolean imports) {}

  /** Only running needs it, and javac spends a quarter of its time on it. */
  private static final Pattern LAUNCHER = Pattern.compile("static void main[^{]*\\{ (use|Guest\\.main)\\([^;]*; }");

  private final Map<Unit, List<Client>> units = new LinkedHashMap<>();

  ProbeBatch(List<Client> clients) {
    for (Client client : clients) {
      units.computeIfAbsent(new Unit(client.of, client.probe.isImport()), unit -> new ArrayList<>()).add(client);
    }
  }

  static List<Client> derive(Case c, Model model) {
    List<Client> clients = new ArrayList<>();
    for (Probe probe : new TypeProbes(new Surface(model, c)).all()) clients.add(new Client(c, "Use" + clients.size(), probe));
    return clients;
  }

  /** The first error of each client that has one. */
  Map<Client, String> check(Classes libraries) {
    return blame(Javac.check(sources(code -> LAUNCHER.matcher(code).replaceAll("")), libraries));
  }

  Javac.Batch<Client> compile(Classes libraries) {
    Javac.Run<Unit> run = Javac.compile(sources(code -> code), libraries);
    return new Javac.Batch<>(run.classes(), blame(run.failures()));
  }

  private Map<Client, String> blame(List<Javac.Failure<Unit>> failures) {
    Map<Client, String> errors = new LinkedHashMap<>();
    for (Javac.Failure<Unit> failure : failures) {
      List<Client> clients = units.get(failure.unit());
      if (failure.line() == 0) clients.forEach(client -> errors.put(client, failure.message()));
      else errors.putIfAbsent(clients.get(failure.line() - 1), failure.message());
    }
    return errors;
  }

  private Map<Unit, String> sources(UnaryOperator<String> edit) {
    Map<Unit, String> sources = new LinkedHashMap<>();
    units.forEach(
        (unit, clients) ->
            sources.put(unit, unit.of.client(clients.stream().map(Client::code).map(edit).collect(Collectors.joining("\n")))));
    return sources;
  }
}
