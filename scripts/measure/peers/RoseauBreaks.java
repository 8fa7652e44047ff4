import io.github.alien.roseau.*;
import java.io.File;
import java.nio.file.Path;
import java.util.*;
import java.util.stream.Collectors;

/** Prints the breaks that Roseau finds: OLD NEW OLD_CLASSPATH NEW_CLASSPATH. */
public class RoseauBreaks {
  public static void main(String[] args) {
    for (var change : Roseau.diff(library(args[0], args[2]), library(args[1], args[3])).getBreakingChanges()) {
      var kind = change.kind();
      String breaks = (kind.isBinaryBreaking() ? "binary " : "") + (kind.isSourceBreaking() ? "source" : "");
      System.out.println(String.join("\t", change.impactedType().getQualifiedName(), "", kind.name(), breaks));
    }
  }

  static Library library(String jar, String classpath) {
    var entries = Arrays.stream(classpath.split(File.pathSeparator)).filter(path -> !path.isEmpty());
    return Library.builder().location(Path.of(jar)).classpath(entries.map(Path::of).collect(Collectors.toSet())).build();
  }
}
