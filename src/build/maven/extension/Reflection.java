package jargate;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Reaches Maven's objects by name, so that the extension compiles without Maven and serves every version. */
final class Reflection {
  private Reflection() {}

  static Object call(Object target, String name, Object... args) throws Exception {
    for (Method method : target.getClass().getMethods()) {
      Class<?>[] types = method.getParameterTypes();
      if (!method.getName().equals(name) || types.length != args.length) continue;
      if (args.length > 0 && !types[0].isInstance(args[0])) continue;
      method.setAccessible(true);
      return method.invoke(target, args);
    }
    throw new NoSuchMethodException(target.getClass().getName() + "." + name);
  }

  /** A chain of getters, which gives null as soon as one does. */
  static Object get(Object target, String... getters) throws Exception {
    for (String getter : getters) if (target != null) target = call(target, getter);
    return target;
  }

  /** A copy of the collection that the method returns. */
  static List<Object> list(Object target, String name, Object... args) throws Exception {
    return new ArrayList<Object>((Collection<?>) call(target, name, args));
  }

  /** "group:artifact" of a project, a dependency, an artifact or a plugin. */
  static String id(Object artifact) throws Exception {
    return call(artifact, "getGroupId") + ":" + call(artifact, "getArtifactId");
  }
}
