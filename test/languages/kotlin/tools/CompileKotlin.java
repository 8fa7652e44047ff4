import org.jetbrains.kotlin.cli.common.ExitCode;
import org.jetbrains.kotlin.cli.jvm.K2JVMCompiler;

/** Runs one compilation for each argument, which names an argument file. Only the first pays for warming up. */
public class CompileKotlin {
  public static void main(String[] argumentFiles) {
    for (String file : argumentFiles) {
      if (new K2JVMCompiler().exec(System.err, "@" + file) != ExitCode.OK) System.exit(1);
    }
    System.exit(0);
  }
}
