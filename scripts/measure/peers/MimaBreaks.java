import com.typesafe.tools.mima.core.*;
import com.typesafe.tools.mima.lib.MiMaLib;
import java.io.File;
import java.util.*;
import scala.jdk.javaapi.CollectionConverters;

/** Prints the breaks that MiMa finds: OLD NEW OLD_CLASSPATH NEW_CLASSPATH. It takes one classpath, the new one. */
public class MimaBreaks {
  public static void main(String[] args) {
    var classpath = Arrays.stream(args[3].split(File.pathSeparator)).filter(path -> !path.isEmpty()).map(File::new).toList();
    var mima = new MiMaLib(CollectionConverters.asScala(classpath).toList(), MiMaLib.$lessinit$greater$default$2());
    var noAnnotations = CollectionConverters.asScala(List.<String>of()).toList();
    for (Problem problem : CollectionConverters.asJava(mima.collectProblems(new File(args[0]), new File(args[1]), noAnnotations))) {
      // As its sbt plugin does by default.
      if (problem instanceof IncompatibleSignatureProblem) continue;
      // "acme.Lamp#Plug.fit", where a constructor is "this".
      String name = problem.matchName().get();
      int dot = problem instanceof MemberProblem ? name.lastIndexOf('.') : name.length();
      String member = name.substring(Math.min(dot + 1, name.length()));
      System.out.println(String.join("\t", name.substring(0, dot), member, problem.getClass().getSimpleName(), "binary"));
    }
  }
}
