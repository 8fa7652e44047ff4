import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Compiles many independent units in one run, since starting javac costs more than a small unit does. */
final class Javac {
  private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
  private static final JavaFileManager PLATFORM = COMPILER.getStandardFileManager(null, null, null);
  /** Each run pays for --release, which Java 17 itself does not need. */
  private static final String LEVEL = Runtime.version().feature() == 17 ? "-source" : "--release";
  /** javac goes on after an error, so that one run finds those of all units. */
  private static final List<String> OPTIONS =
      List.of(LEVEL, "17", "-proc:none", "-g", "-Xlint:none", "-Xmaxerrs", "1000000", "--should-stop=ifError=FLOW");

  static final String CRASH = "javac crashed";

  /** The line of an error is 0 if javac crashed on the unit. */
  record Failure<K>(K unit, int line, String message) {}

  /** The classes are complete only if nothing failed. */
  record Run<K>(Classes classes, List<Failure<K>> failures) {}

  /** The classes of all units that compile, and the first error of each other one. */
  record Batch<K>(Classes classes, Map<K, String> errors) {}

  static <K> Batch<K> compileEach(Map<K, String> sources, Classes classpath) {
    Map<K, String> remaining = new LinkedHashMap<>(sources);
    Map<K, String> errors = new HashMap<>();
    while (true) {
      Run<K> run = compile(remaining, classpath);
      if (run.failures.isEmpty()) return new Batch<>(run.classes, errors);
      for (Failure<K> failure : run.failures) errors.putIfAbsent(failure.unit, failure.message);
      remaining.keySet().removeAll(errors.keySet());
    }
  }

  static <K> Run<K> compile(Map<K, String> sources, Classes classpath) {
    return run(sources, classpath, true);
  }

  /** Finds the errors without writing classes, in half the time. */
  static <K> List<Failure<K>> check(Map<K, String> sources, Classes classpath) {
    return run(sources, classpath, false).failures;
  }

  private static <K> Run<K> run(Map<K, String> sources, Classes classpath, boolean generate) {
    Run<K> run = new Run<>(new Classes(), new ArrayList<>());
    if (sources.isEmpty()) return run;
    Map<JavaFileObject, K> units = new LinkedHashMap<>();
    sources.forEach((key, text) -> units.put(new MemoryFiles.Source(units.size(), text), key));
    DiagnosticListener<JavaFileObject> listener =
        report -> {
          if (report.getKind() != Diagnostic.Kind.ERROR) return;
          K unit = units.get(report.getSource());
          if (unit == null) throw new IllegalStateException(report.toString());
          run.failures.add(new Failure<>(unit, (int) report.getLineNumber(), report.getMessage(Locale.ROOT)));
        };
    var files = new MemoryFiles(PLATFORM, classpath, run.classes);
    var task = (JavacTask) COMPILER.getTask(Writer.nullWriter(), files, listener, OPTIONS, null, units.keySet());
    try {
      if (!generate) task.analyze();
      else if (!task.call() && run.failures.isEmpty()) return bisectCrash(sources, classpath, generate);
      return run;
    } catch (IOException | RuntimeException crash) {
      return bisectCrash(sources, classpath, generate);
    }
  }

  /** A compiler with nothing to compile, through which to look at classes as javac sees them. */
  static JavacTask inspect(Classes classpath) {
    var files = new MemoryFiles(PLATFORM, classpath, new Classes());
    return (JavacTask) COMPILER.getTask(Writer.nullWriter(), files, null, OPTIONS, null, null);
  }

  private static <K> Run<K> bisectCrash(Map<K, String> sources, Classes classpath, boolean generate) {
    List<K> keys = List.copyOf(sources.keySet());
    if (keys.size() == 1) return new Run<>(new Classes(), List.of(new Failure<>(keys.get(0), 0, CRASH)));
    Map<K, String> first = new LinkedHashMap<>();
    Map<K, String> second = new LinkedHashMap<>();
    for (K key : keys) (first.size() < keys.size() / 2 ? first : second).put(key, sources.get(key));
    Run<K> one = run(first, classpath, generate);
    Run<K> other = run(second, classpath, generate);
    List<Failure<K>> failures = new ArrayList<>(one.failures);
    failures.addAll(other.failures);
    return new Run<>(one.classes.plus(other.classes), failures);
  }
}
