import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Takes a cache folder, then pairs of a library and a client bundle. Prints for each whether the client starts. */
public class Resolve {
  public static void main(String[] args) throws Exception {
    FrameworkFactory factory = ServiceLoader.load(FrameworkFactory.class).iterator().next();
    for (int at = 1; at < args.length; at += 2) {
      Framework framework = factory.newFramework(Map.of("org.osgi.framework.storage", args[0] + "/" + at));
      framework.start();
      try {
        install(framework, args[at]);
        install(framework, args[at + 1]).start();
        System.out.println("ok");
      } catch (BundleException e) {
        System.out.println("BundleException");
      }
      framework.stop();
      framework.waitForStop(0);
    }
  }

  private static Bundle install(Framework framework, String jar) throws BundleException {
    return framework.getBundleContext().installBundle(Path.of(jar).toUri().toString());
  }
}
