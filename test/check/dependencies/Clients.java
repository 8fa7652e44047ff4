import java.io.File;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;

/** Runs the class Client on each of the classpaths, and prints the simple name of what it throws, or "ok". */
public class Clients {
  public static void main(String[] classpaths) throws Exception {
    for (String classpath : classpaths) {
      String[] paths = classpath.split(File.pathSeparator);
      URL[] urls = new URL[paths.length];
      for (int at = 0; at < urls.length; at++) urls[at] = new File(paths[at]).toURI().toURL();
      try {
        new URLClassLoader(urls, null).loadClass("Client").getMethod("run").invoke(null);
        System.out.println("ok");
      } catch (InvocationTargetException e) {
        System.out.println(e.getCause().getClass().getSimpleName());
      } catch (LinkageError e) {
        System.out.println(e.getClass().getSimpleName());
      }
    }
  }
}
