import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Clients and the libraries that they link against, in a class loader of their own. */
final class Program extends ClassLoader {
  private static final MethodType MAIN = MethodType.methodType(void.class, String[].class);

  private final Classes clients;
  private final Classes libraries;

  Program(Classes clients, Classes libraries) {
    super(getPlatformClassLoader());
    this.clients = clients;
    this.libraries = libraries;
  }

  /** Returns what the class's main method threw, or null. */
  Throwable run(String className) {
    try {
      // Reflection would load every class that any method of the client mentions, which a real launch does not.
      Class<?> client = Class.forName(className, true, this);
      MethodHandles.privateLookupIn(client, MethodHandles.lookup())
          .findStatic(client, "main", MAIN)
          .invokeExact(new String[0]);
      return null;
    } catch (Throwable thrown) {
      return thrown;
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    byte[] bytes = (name.startsWith("client.") ? clients : libraries).get(name);
    if (bytes == null) return super.loadClass(name, resolve);
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
  }
}
