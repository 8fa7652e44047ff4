import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Asks javac and the JVM what changes break. Each line of standard input names a folder that holds
 * input.cases. The JARs and truth.tsv are written beside it, and the line is echoed.
 */
public final class Oracle {
  /** One changed library of each case, compiled, with the dependencies. */
  private record Version(String name, Classes classes, Map<Case, String> errors) {}

  public static void main(String[] args) throws IOException {
    PrintStream replies = System.out;
    System.setOut(new PrintStream(OutputStream.nullOutputStream()));
    var requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String folder; (folder = requests.readLine()) != null; ) {
      judge(Path.of(folder));
      replies.println(folder);
    }
  }

  private static void judge(Path folder) throws IOException {
    List<Case> cases = Case.parse(Files.readString(folder.resolve("input.cases")));
    Javac.Batch<Case> dep = Javac.compileEach(sources(cases, Case::dependency), new Classes());
    Javac.Batch<Case> old = Javac.compileEach(sources(cases, c -> c.library("old")), dep.classes());
    dep.classes().writeJar(folder.resolve("dep.jar"));
    old.classes().writeJar(folder.resolve("old.jar"));

    Map<Case, String> problems = new LinkedHashMap<>();
    old.errors().forEach((c, error) -> problems.put(c, "old does not compile: " + error));
    dep.errors().forEach((c, error) -> problems.put(c, "dep does not compile: " + error));
    List<Case> sound = cases.stream().filter(c -> !problems.containsKey(c)).toList();
    Classes before = dep.classes().plus(old.classes());
    List<Version> versions = new ArrayList<>();
    for (String name : cases.stream().flatMap(Case::newVersions).distinct().toList()) {
      List<Case> usable = sound.stream().filter(c -> c.sections().containsKey(name)).toList();
      Javac.Batch<Case> next = Javac.compileEach(sources(usable, c -> c.library(name)), dep.classes());
      next.classes().writeJar(folder.resolve(name + ".jar"));
      versions.add(new Version(name, dep.classes().plus(next.classes()), next.errors()));
    }
    List<Classes> afters = versions.stream().map(Version::classes).toList();
    List<Clients> allClients =
        List.of(
            new WrittenClients(sound.stream().filter(Case::hasClient).toList(), before, problems),
            new DerivedClients(sound.stream().filter(c -> !c.hasClient()).toList(), before, afters));

    List<String> rows = new ArrayList<>();
    for (Version version : versions) {
      List<Case> changed = cases.stream().filter(c -> c.sections().containsKey(version.name)).toList();
      Map<Case, Truth> truths = new LinkedHashMap<>();
      version.errors.forEach((c, error) -> truths.put(c, Truth.unknown("new does not compile: " + error)));
      problems.forEach((c, problem) -> truths.put(c, Truth.unknown(problem)));
      List<Case> open = changed.stream().filter(c -> !truths.containsKey(c)).toList();
      for (Clients clients : allClients) truths.putAll(clients.tryOn(open, version.classes));
      for (Case c : changed) rows.add(c.name() + "\t" + version.name + "\t" + truths.get(c).row());
    }
    Files.write(folder.resolve("truth.tsv"), rows);
  }

  static Map<Case, String> sources(List<Case> cases, Function<Case, String> source) {
    Map<Case, String> sources = new LinkedHashMap<>();
    for (Case c : cases) sources.put(c, source.apply(c));
    return sources;
  }
}
