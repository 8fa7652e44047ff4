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
    List<Clients> allClients =
        List.of(
            new WrittenClients(sound.stream().filter(Case::hasClient).toList(), before, problems),
            new DerivedClients(sound.stream().filter(c -> !c.hasClient()).toList(), before));

    List<String> rows = new ArrayList<>();
    for (String version : cases.stream().flatMap(Case::newVersions).distinct().toList()) {
      List<Case> changed = cases.stream().filter(c -> c.sections().containsKey(version)).toList();
      List<Case> usable = changed.stream().filter(c -> !problems.containsKey(c)).toList();
      Javac.Batch<Case> next = Javac.compileEach(sources(usable, c -> c.library(version)), dep.classes());
      next.classes().writeJar(folder.resolve(version + ".jar"));

      Map<Case, Truth> truths = new LinkedHashMap<>();
      problems.forEach((c, problem) -> truths.put(c, Truth.unknown(problem)));
      next.errors().forEach((c, error) -> truths.put(c, Truth.unknown("new does not compile: " + error)));
      List<Case> open = changed.stream().filter(c -> !truths.containsKey(c)).toList();
      Classes after = dep.classes().plus(next.classes());
      for (Clients clients : allClients) truths.putAll(clients.tryOn(open, after));
      for (Case c : changed) rows.add(c.name() + "\t" + version + "\t" + truths.get(c).row());
    }
    Files.write(folder.resolve("truth.tsv"), rows);
  }

  static Map<Case, String> sources(List<Case> cases, Function<Case, String> source) {
    Map<Case, String> sources = new LinkedHashMap<>();
    for (Case c : cases) sources.put(c, source.apply(c));
    return sources;
  }
}
