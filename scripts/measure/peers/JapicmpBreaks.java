import japicmp.cmp.*;
import japicmp.config.Options;
import japicmp.model.*;
import japicmp.output.OutputFilter;
import java.io.File;
import java.util.*;

/** Prints the breaks that japicmp finds: OLD NEW OLD_CLASSPATH NEW_CLASSPATH. */
public class JapicmpBreaks {
  public static void main(String[] args) {
    var options = new JarArchiveComparatorOptions();
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(entries(args[2]));
    options.setNewClassPath(entries(args[3]));
    options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
    var types =
        new JarArchiveComparator(options)
            .compare(new JApiCmpArchive(new File(args[0]), "old"), new JApiCmpArchive(new File(args[1]), "new"));
    // As its command line does by default: public and protected, and nothing synthetic.
    new OutputFilter(Options.newDefault()).filter(types);
    for (JApiClass type : types) {
      String name = type.getFullyQualifiedName();
      print(name, "", type);
      print(name, "", type.getSuperclass());
      type.getInterfaces().forEach(supertype -> print(name, "", supertype));
      type.getConstructors().forEach(constructor -> print(name, "<init>", constructor));
      type.getMethods().forEach(method -> print(name, method.getName(), method));
      type.getFields().forEach(field -> print(name, field.getName(), field));
    }
  }

  static List<String> entries(String classpath) {
    return classpath.isEmpty() ? List.of() : List.of(classpath.split(File.pathSeparator));
  }

  static void print(String type, String member, JApiCompatibility element) {
    for (JApiCompatibilityChange change : element.getCompatibilityChanges()) {
      String breaks = (change.isBinaryCompatible() ? "" : "binary ") + (change.isSourceCompatible() ? "" : "source");
      if (!breaks.isEmpty()) System.out.println(String.join("\t", type, member, change.getType().name(), breaks));
    }
  }
}
