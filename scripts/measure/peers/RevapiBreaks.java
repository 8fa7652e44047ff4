import java.io.File;
import java.util.*;
import org.revapi.*;
import org.revapi.base.*;
import org.revapi.java.JavaApiAnalyzer;
import org.revapi.java.spi.JavaTypeElement;

/** Prints the breaks that Revapi finds: OLD NEW OLD_CLASSPATH NEW_CLASSPATH. Potential ones do not count. */
public class RevapiBreaks extends BaseReporter {
  public static void main(String[] args) throws Exception {
    var revapi = Revapi.builder().withAnalyzers(JavaApiAnalyzer.class).withReporters(RevapiBreaks.class).build();
    var context = AnalysisContext.builder(revapi).withOldAPI(api(args[0], args[2])).withNewAPI(api(args[1], args[3]));
    try (var result = revapi.analyze(context.build())) {
      result.throwIfFailed();
    }
  }

  static API api(String jar, String classpath) {
    var dependencies = Arrays.stream(classpath.split(File.pathSeparator)).filter(path -> !path.isEmpty());
    return API.of(new FileArchive(new File(jar)))
        .supportedBy(dependencies.map(path -> new FileArchive(new File(path))).toList())
        .build();
  }

  @Override
  public String getExtensionId() {
    return "breaks";
  }

  @Override
  public void report(Report report) {
    Element<?> element = report.getOldElement() != null ? report.getOldElement() : report.getNewElement();
    while (element != null && !(element instanceof JavaTypeElement)) element = element.getParent();
    if (!(element instanceof JavaTypeElement type)) return;
    for (Difference difference : report.getDifferences()) {
      String breaks = kind(difference, CompatibilityType.BINARY) + " " + kind(difference, CompatibilityType.SOURCE);
      String name = type.getDeclaringElement().getQualifiedName().toString();
      if (!breaks.isBlank()) System.out.println(String.join("\t", name, "", difference.code, breaks));
    }
  }

  static String kind(Difference difference, CompatibilityType type) {
    boolean breaks = difference.classification.get(type) == DifferenceSeverity.BREAKING;
    return breaks ? type.name().toLowerCase(Locale.ROOT) : "";
  }
}
