package jargate;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Loads and verifies compiled clients, and resolves their references, against each version. Looking a member up
 * has the JVM resolve it, and initialises no class. Nothing is invoked.
 *
 * <p>Each line of `references.tsv` is one reference. Each line of `failures.tsv` has the version, the number of
 * such a line and its error.
 */
public final class Link {
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    List<String> lines = Files.readAllLines(folder.resolve("references.tsv"));
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(folder.resolve("failures.tsv")))) {
      for (String version : List.of("old", "new")) {
        ClassLoader loader = new Version(folder, version).loaderWith(folder.resolve("classes-old"));
        for (int index = 0; index < lines.size(); index++) {
          try {
            new Link(loader, lines.get(index).split("\t", -1)).resolve();
          } catch (ReflectiveOperationException | LinkageError | TypeNotPresentException | SecurityException e) {
            out.println(version + "\t" + index + "\t" + Version.cell(asThrown(e).toString()));
          }
        }
      }
    }
  }

  /** Reflection wraps the JVM's error, or reports in its own terms what an instruction would throw. */
  private static Throwable asThrown(Throwable e) {
    if (e instanceof LinkageError || e instanceof SecurityException) return e;
    if (e.getCause() instanceof LinkageError) return e.getCause();
    if (e instanceof TypeNotPresentException) return asThrown(e.getCause());
    if (e instanceof ClassNotFoundException) return new NoClassDefFoundError(e.getMessage().replace('.', '/'));
    if (e instanceof NoSuchMethodException) return new NoSuchMethodError(e.getMessage());
    if (e instanceof NoSuchFieldException) return new NoSuchFieldError(e.getMessage());
    return new IllegalAccessError(e.getMessage());
  }

  private final ClassLoader loader;
  private final String client, operation, ownerName, name, descriptor;
  private final boolean onInterface, isHandle;

  private Link(ClassLoader loader, String[] cells) {
    this.loader = loader;
    client = cells[0];
    operation = cells[1];
    ownerName = cells[2];
    name = cells[3];
    descriptor = cells[4];
    onInterface = Boolean.parseBoolean(cells[5]);
    isHandle = Boolean.parseBoolean(cells[6]);
  }

  private void resolve() throws ReflectiveOperationException {
    Class<?> from = Class.forName(client, false, loader);
    Lookup lookup = MethodHandles.privateLookupIn(from, MethodHandles.lookup());
    Class<?> owner = Class.forName(ownerName, false, loader);
    // To the JVM a protected class is public, and code may pass on a value of any class.
    if (!Modifier.isProtected(owner.getModifiers()) && !operation.equals("widen")) lookup.accessClass(owner);
    switch (operation) {
      case "verify":
        // Listing its members makes the JVM link a class, which verifies it.
        from.getDeclaredConstructors();
        return;
      case "class":
        return;
      case "new":
        if (Modifier.isAbstract(owner.getModifiers())) throw new InstantiationError(ownerName);
        return;
      case "widen":
        // The verifier lets any object pass for an interface. The JVM checks at the first call.
        Class<?> target = Class.forName(name, false, loader);
        if (target.isAssignableFrom(owner)) return;
        throw new IncompatibleClassChangeError(
            "Class " + ownerName + " does not implement the requested interface " + name);
      case "select":
        if (hasBody(owner, MethodType.fromMethodDescriptorString(descriptor, loader))) return;
        throw new AbstractMethodError(
            ownerName + " does not define or inherit an implementation of " + name + descriptor);
      case "lambda":
        requireKind(owner);
        return;
      default:
        MethodHandle member = operation.startsWith("invoke") ? method(lookup, owner) : field(lookup, owner);
        if (isHandle && member != null) reveal(lookup, member);
    }
  }

  private MethodHandle field(Lookup lookup, Class<?> owner) throws ReflectiveOperationException {
    Class<?> type = MethodType.fromMethodDescriptorString("()" + descriptor, loader).returnType();
    switch (operation) {
      case "getfield":
        return lookup.findGetter(owner, name, type);
      case "putfield":
        return lookup.findSetter(owner, name, type);
      case "getstatic":
        return lookup.findStaticGetter(owner, name, type);
      default:
        return lookup.findStaticSetter(owner, name, type);
    }
  }

  private MethodHandle method(Lookup lookup, Class<?> owner) throws ReflectiveOperationException {
    requireKind(owner);
    MethodType type = MethodType.fromMethodDescriptorString(descriptor, loader);
    if (name.equals("<init>")) return constructor(lookup, owner, type);
    if (operation.equals("invokestatic")) return lookup.findStatic(owner, name, type);
    if (operation.equals("invokespecial")) return lookup.findSpecial(owner, name, type, lookup.lookupClass());
    return lookup.findVirtual(owner, name, type);
  }

  /** JVMS 5.4.6: the nearest declaration in a class decides, and without one any default method does. */
  private boolean hasBody(Class<?> owner, MethodType type) {
    Predicate<Method> isIt =
        method ->
            method.getName().equals(name)
                && MethodType.methodType(method.getReturnType(), method.getParameterTypes()).equals(type);
    Predicate<Method> isConcrete = method -> !Modifier.isAbstract(method.getModifiers());
    for (Class<?> each = owner; each != null && !each.isInterface(); each = each.getSuperclass()) {
      Optional<Method> declared = Stream.of(each.getDeclaredMethods()).filter(isIt).findAny();
      if (declared.isPresent()) return isConcrete.test(declared.get());
    }
    List<Method> inherited = Stream.of(owner.getMethods()).filter(isIt).collect(Collectors.toList());
    return inherited.isEmpty() || inherited.stream().anyMatch(isConcrete);
  }

  /** A look-up stands for `new`, which a protected constructor refuses. `super(…)` is checked by its modifiers. */
  private MethodHandle constructor(Lookup lookup, Class<?> owner, MethodType type) throws ReflectiveOperationException {
    if (owner != lookup.lookupClass().getSuperclass()) return lookup.findConstructor(owner, type);
    try {
      return lookup.findConstructor(owner, type);
    } catch (IllegalAccessException refused) {
      if (Modifier.isProtected(owner.getDeclaredConstructor(type.parameterArray()).getModifiers())) return null;
      throw refused;
    }
  }

  /** JVMS 5.4.3.3 and 5.4.3.4. A look-up takes either kind. */
  private void requireKind(Class<?> owner) {
    if (owner.isInterface() == onInterface) return;
    String[] kinds = onInterface ? new String[] {"class", "interface"} : new String[] {"interface", "class"};
    throw new IncompatibleClassChangeError("Found " + kinds[0] + " " + ownerName + ", but " + kinds[1] + " was expected");
  }

  /** As the bootstrap method of a lambda does. It needs access to the class that declares the member. */
  private static void reveal(Lookup lookup, MethodHandle member) {
    try {
      lookup.revealDirect(member);
    } catch (IllegalArgumentException e) {
      throw new IllegalAccessError(e.getCause() == null ? e.getMessage() : e.getCause().getMessage());
    }
  }
}
