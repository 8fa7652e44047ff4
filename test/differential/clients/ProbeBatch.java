import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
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

  private record Unit(Case of, String name) {}

  /** Only running needs it, and javac spends a quarter of its time on it. */
  private static final Pattern LAUNCHER = Pattern.compile("static void main[^{]*\\{ (use|Guest\\.main)\\([^;]*; }");

  private final Map<Unit, List<Client>> units = new LinkedHashMap<>();

  /** Imports get a unit of their own, where they cannot change what other probes mean. */
  ProbeBatch(Collection<Client> clients) {
    this(clients, client -> client.probe.isImport() ? "imports" : "classes");
  }

  private ProbeBatch(Collection<Client> clients, Function<Client, String> unitName) {
    for (Client client : clients) {
      units.computeIfAbsent(new Unit(client.of, unitName.apply(client)), unit -> new ArrayList<>()).add(client);
    }
  }

  static List<Client> derive(Case c, Surface surface) {
    List<Client> clients = new ArrayList<>();
    for (Probe probe : new TypeProbes(surface).all()) {
      clients.add(new Client(c, "Use" + clients.size(), probe));
    }
    return clients;
  }

  /** The first error of each client that has one. */
  Map<Client, String> check(Classes libraries) {
    Map<Unit, String> sources = sources(code -> LAUNCHER.matcher(code).replaceAll(""));
    return blame(Javac.check(sources, libraries), batch -> batch.check(libraries));
  }

  Javac.Batch<Client> compile(Classes libraries) {
    Javac.Run<Unit> run = Javac.compile(sources(code -> code), libraries);
    return new Javac.Batch<>(run.classes(), blame(run.failures(), batch -> batch.compile(libraries).errors()));
  }

  /** A crash, and some errors, come without a line. Then each client of the unit is tried again by itself. */
  private Map<Client, String> blame(
      List<Javac.Failure<Unit>> failures, Function<ProbeBatch, Map<Client, String>> retry) {
    Map<Client, String> errors = new LinkedHashMap<>();
    Set<Client> suspects = new LinkedHashSet<>();
    for (Javac.Failure<Unit> failure : failures) {
      List<Client> clients = units.get(failure.unit());
      if (failure.line() < 1 && clients.size() > 1) suspects.addAll(clients);
      else errors.merge(clients.get(Math.max(failure.line() - 1, 0)), failure.message(), ProbeBatch::cause);
    }
    if (!suspects.isEmpty()) errors.putAll(retry.apply(new ProbeBatch(suspects, Client::name)));
    return errors;
  }

  /** After an ambiguous call javac goes on with one of the methods, and may complain of its result first. */
  private static String cause(String first, String later) {
    return later.contains("is ambiguous") ? later : first;
  }

  private Map<Unit, String> sources(UnaryOperator<String> edit) {
    Map<Unit, String> sources = new LinkedHashMap<>();
    units.forEach(
        (unit, clients) -> {
          String code = clients.stream().map(Client::code).map(edit).collect(Collectors.joining("\n"));
          sources.put(unit, unit.of.client(code));
        });
    return sources;
  }
}
