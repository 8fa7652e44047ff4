import java.io.*;
import java.lang.reflect.InvocationTargetException;
import java.net.*;
import java.nio.file.*;
import java.util.*;

/**
 * Compiles and runs in one JVM, so that only the first step pays for warming up. Each argument is a file with one
 * step: its kind, then its arguments, one a line. What the step prints goes to that name plus ".log".
 */
public class Judge {
  public static void main(String[] steps) throws Exception {
    for (String step : steps) {
      List<String> lines = Files.readAllLines(Path.of(step));
      String[] args = lines.subList(1, lines.size()).toArray(String[]::new);
      try (PrintStream log = new PrintStream(step + ".log", "UTF-8")) {
        System.setOut(log);
        System.setErr(log);
        if (!succeeds(lines.get(0), args, log)) log.println("STEP FAILED");
      }
    }
    System.exit(0);
  }

  static boolean succeeds(String kind, String[] args, PrintStream log) throws Exception {
    switch (kind) {
      case "javac":
        return javax.tools.ToolProvider.getSystemJavaCompiler().run(null, log, log, args) == 0;
      case "kotlinc":
        Class<?> kotlinc = Class.forName("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler");
        var exec = kotlinc.getMethod("exec", PrintStream.class, String[].class);
        return exec.invoke(kotlinc.getConstructor().newInstance(), log, args).toString().equals("OK");
      case "scalac2":
        Class<?> scalac = Class.forName("scala.tools.nsc.MainClass");
        return (Boolean) scalac.getMethod("process", String[].class).invoke(scalac.getConstructor().newInstance(), (Object) args);
      case "scalac3":
        Object reporter = Class.forName("dotty.tools.dotc.Main").getMethod("process", String[].class).invoke(null, (Object) args);
        return !(Boolean) reporter.getClass().getMethod("hasErrors").invoke(reporter);
      default:
        return run(args, log);
    }
  }

  /** Takes a classpath and main classes, and prints each class that throws. */
  static boolean run(String[] args, PrintStream log) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : args[0].split(File.pathSeparator)) urls.add(Path.of(entry).toUri().toURL());
    var loader = new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    boolean allRan = true;
    for (String name : Arrays.copyOfRange(args, 1, args.length)) {
      try {
        loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
      } catch (InvocationTargetException | LinkageError thrown) {
        Throwable cause = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
        log.println((cause instanceof LinkageError ? "unlinked " : "threw ") + name + " " + cause);
        allRan = false;
      }
    }
    return allRan;
  }
}
