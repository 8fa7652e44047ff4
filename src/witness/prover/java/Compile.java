package jargate;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/**
 * Compiles the witnesses in `sources` against the old version, into `classes-old`, and those that compile against
 * the new one. Each line of `errors.tsv` has the version, the file's name and one of javac's errors.
 */
public final class Compile {
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    List<File> sources;
    try (Stream<Path> files = Files.list(folder.resolve("sources"))) {
      sources = files.sorted().map(Path::toFile).collect(Collectors.toList());
    }
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve("errors.tsv")))) {
      compile(folder, "new", compile(folder, "old", sources, out), out);
    }
  }

  /** An error can hide those of other files, so the rest is compiled again until it has none. Returns that rest. */
  private static List<File> compile(Path folder, String version, List<File> sources, PrintWriter out)
      throws IOException {
    Version library = new Version(folder, version);
    List<File> rest = new ArrayList<>(sources);
    try (StandardJavaFileManager files =
        ToolProvider.getSystemJavaCompiler().getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
      Path classes = Files.createDirectories(folder.resolve("classes-" + version));
      files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(classes));
      files.setLocationFromPaths(StandardLocation.CLASS_PATH, library.classpath);
      // Otherwise javac would run the processors and plugins that it finds in the library, and compile its sources.
      files.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, List.of());
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      List<String> options =
          List.of("-proc:none", "-g:none", "-nowarn", "-Xmaxerrs", "1000000", "-XDshould-stop.ifError=FLOW");

      while (!rest.isEmpty()) {
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        Iterable<? extends JavaFileObject> units = files.getJavaFileObjectsFromFiles(rest);
        if (ToolProvider.getSystemJavaCompiler()
            .getTask(Writer.nullWriter(), files, diagnostics, options, null, units)
            .call()) break;
        int count = rest.size();
        String unplaced = "javac failed without an error";
        for (Diagnostic<? extends JavaFileObject> each : diagnostics.getDiagnostics()) {
          if (each.getKind() != Diagnostic.Kind.ERROR) continue;
          if (each.getSource() == null) {
            unplaced = each.getMessage(Locale.ROOT);
            continue;
          }
          String name = new File(each.getSource().getName()).getName();
          rest.removeIf(file -> file.getName().equals(name));
          out.println(version + "\t" + name + "\t" + Version.cell(each.getMessage(Locale.ROOT)));
        }
        if (rest.size() == count) throw new IOException(unplaced);
      }
    }
    return rest;
  }
}
