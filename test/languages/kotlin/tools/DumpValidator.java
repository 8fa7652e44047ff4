import static kotlinx.validation.api.KotlinSignaturesLoadingKt.*;

import java.util.List;
import java.util.jar.JarFile;

/** Prints a JAR's API as binary-compatibility-validator's apiDump task would, with no filters. */
public class DumpValidator {
  public static void main(String[] args) throws Exception {
    try (JarFile jar = new JarFile(args[0])) {
      dump(filterOutNonPublic(loadApiFromJvmClasses(jar, name -> true), List.of(), List.of()));
    }
  }
}
