package jargate;

import static jargate.Reflection.call;
import static jargate.Reflection.get;
import static jargate.Reflection.id;
import static jargate.Reflection.list;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.maven.execution.MavenSession;

/** What a built module was compiled against, and what its users get with it. */
final class Dependencies {
  private Dependencies() {}

  static Map<String, Object> of(Object session, Object project) throws Exception {
    // With versions, since a module may depend on an earlier release of its sibling.
    Set<String> reactor = new HashSet<>();
    for (Object other : list(session, "getProjects")) reactor.add(id(other) + ":" + call(other, "getVersion"));
    showAll(project);
    List<Object> classpath = new ArrayList<>();
    List<Object> resolved = new ArrayList<>();
    List<Object> dependsOn = new ArrayList<>();
    for (Object artifact : list(project, "getArtifacts")) {
      Object scope = call(artifact, "getScope");
      if ("test".equals(scope)) continue;
      Object file = call(artifact, "getFile");
      if (file != null && (Boolean) get(artifact, "getArtifactHandler", "isAddedToClasspath")) {
        classpath.add(file);
        resolved.add(coordinates(artifact, call(artifact, "getBaseVersion"), "file", file));
      }
      boolean reachesUsers = "compile".equals(scope) && !(Boolean) call(artifact, "isOptional");
      if (reachesUsers && reactor.contains(id(artifact) + ":" + call(artifact, "getBaseVersion"))) {
        dependsOn.add(id(artifact));
      }
    }
    return Exchange.object(
        "classpath", classpath, "resolved", resolved, "dependsOn", dependsOn, "dependencies", declared(project));
  }

  private static List<Object> declared(Object project) throws Exception {
    List<Object> declared = new ArrayList<>();
    for (Object dependency : list(project, "getDependencies")) {
      Object scope = call(dependency, "getScope");
      if ("test".equals(scope)) continue;
      List<Object> exclusions = new ArrayList<>();
      for (Object exclusion : list(dependency, "getExclusions")) exclusions.add(id(exclusion));
      declared.add(coordinates(dependency, call(dependency, "getVersion"),
          "type", call(dependency, "getType"),
          "scope", scope == null || "compile".equals(scope) ? "compile" : "runtime".equals(scope) ? scope : "provided",
          "optional", call(dependency, "isOptional"),
          "exclusions", exclusions));
    }
    return declared;
  }

  private static Map<String, Object> coordinates(Object artifact, Object version, Object... more) throws Exception {
    Object classifier = call(artifact, "getClassifier");
    Map<String, Object> result = Exchange.object(
        "group", call(artifact, "getGroupId"),
        "artifact", call(artifact, "getArtifactId"),
        "version", String.valueOf(version),
        "classifier", "".equals(classifier) ? null : classifier);
    result.putAll(Exchange.object(more));
    return result;
  }

  /** A project shows only the dependencies that the last plugin asked for. */
  private static void showAll(Object project) throws Exception {
    ClassLoader maven = MavenSession.class.getClassLoader();
    Class<?>[] filter = {maven.loadClass("org.apache.maven.artifact.resolver.filter.ArtifactFilter")};
    call(project, "setArtifactFilter", Proxy.newProxyInstance(maven, filter, new InvocationHandler() {
      @Override
      public Object invoke(Object proxy, Method method, Object[] args) {
        return true;
      }
    }));
  }
}
