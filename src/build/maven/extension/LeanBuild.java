package jargate;

import static jargate.Reflection.call;
import static jargate.Reflection.id;
import static jargate.Reflection.list;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Takes out of the build the steps and the dependencies that shape no published JAR. */
final class LeanBuild {
  private final StepTable table;
  /** Otherwise only the steps that would rewrite the checkout are left out. */
  private final boolean isLean;
  /** The modules whose test JAR or sources JAR a sibling is built from. */
  private final Set<String> attachmentsNeeded = new HashSet<>();

  LeanBuild(StepTable table, boolean isLean) {
    this.table = table;
    this.isLean = isLean;
  }

  void keepAttachmentsOf(String id) {
    attachmentsNeeded.add(id);
  }

  /** `phase` is null where the POM leaves it to the plugin. */
  boolean leavesOut(Object project, Object plugin, Object goal, Object phase) throws Exception {
    if (table.is("rewrites", plugin, goal)) return true;
    if (!isLean || table.is("shapes", plugin, goal)) return false;
    if (table.is("checks", plugin, goal) || "test".equals(phase)) return true;
    boolean preparesTests = phase != null && phase.toString().contains("test-");
    return (preparesTests || table.is("attaches", plugin, goal)) && !attachmentsNeeded.contains(id(project));
  }

  /** Whether any goal of the plugin will run, as far as the POM tells. */
  boolean runs(Object project, Object plugin) throws Exception {
    for (Object execution : list(plugin, "getExecutions")) {
      if (!keptGoals(project, plugin, execution).isEmpty()) return true;
    }
    return false;
  }

  /** Done before Maven plans the build, so that it does not even download the plugins that are left out. */
  void trimPlugins(Object project, Steps steps) throws Exception {
    for (Object plugin : list(project, "getBuildPlugins")) {
      List<Object> executions = new ArrayList<>();
      for (Object execution : list(plugin, "getExecutions")) {
        List<Object> kept = keptGoals(project, plugin, execution);
        for (Object goal : list(execution, "getGoals")) {
          if (!kept.contains(goal) && isUpToPackage(call(execution, "getPhase"))) {
            steps.leftOut(call(plugin, "getArtifactId"), goal);
          }
        }
        call(execution, "setGoals", kept);
        if (!kept.isEmpty()) executions.add(execution);
      }
      call(plugin, "setExecutions", executions);
    }
  }

  /**
   * A test dependency also pins the scope and the version of what other dependencies bring in. That changes the JAR
   * of a module which bundles its dependencies, so such a module keeps them.
   */
  boolean keepsTestDependencies(Object project) throws Exception {
    if (!isLean || attachmentsNeeded.contains(id(project))) return true;
    for (Object plugin : list(project, "getBuildPlugins")) {
      for (Object execution : list(plugin, "getExecutions")) {
        for (Object goal : keptGoals(project, plugin, execution)) {
          if (table.is("bundles", call(plugin, "getArtifactId"), goal)) return true;
        }
      }
    }
    return false;
  }

  /** A test dependency on a sibling that a plugin reads is how a POM puts that sibling first, so it stays. */
  void trimDependencies(Object project, Set<String> neededSiblings) throws Exception {
    if (keepsTestDependencies(project)) return;
    List<Object> kept = new ArrayList<>();
    for (Object dependency : list(project, "getDependencies")) {
      boolean ordersBuild = neededSiblings.contains(id(dependency)) && !Siblings.isAttachment(dependency);
      if (!"test".equals(call(dependency, "getScope")) || ordersBuild) kept.add(dependency);
    }
    call(call(project, "getModel"), "setDependencies", kept);
  }

  /**
   * Many plugins ask for the tests' classpath, just in case. Where test dependencies stay to pin versions, their JARs
   * are then downloaded only for a step that may bundle them.
   */
  void skipDownloadsForTests(Object project, Object step) throws Exception {
    if (!isLean || attachmentsNeeded.contains(id(project))) return;
    if (table.is("bundles", call(step, "getArtifactId"), call(step, "getGoal"))) return;
    if (!keepsTestDependencies(project)) return;
    Object descriptor = call(step, "getMojoDescriptor");
    if ("test".equals(call(descriptor, "getDependencyResolutionRequired"))) {
      call(descriptor, "setDependencyResolutionRequired", "compile+runtime");
    }
  }

  /** For the full build. A plain -Dmaven.test.skip would fail wherever one module uses another's test JAR. */
  void skipCompilingTests(Object project) throws Exception {
    if (isLean || attachmentsNeeded.contains(id(project))) return;
    call(call(project, "getProperties"), "setProperty", "maven.test.skip", "true");
  }

  /** For a module whose JAR is there already. */
  static void removeAllSteps(Object project) throws Exception {
    for (Object plugin : list(project, "getBuildPlugins")) call(plugin, "setExecutions", Collections.emptyList());
  }

  private List<Object> keptGoals(Object project, Object plugin, Object execution) throws Exception {
    List<Object> kept = new ArrayList<>();
    Object phase = call(execution, "getPhase");
    for (Object goal : list(execution, "getGoals")) {
      if (isUpToPackage(phase) && !leavesOut(project, call(plugin, "getArtifactId"), goal, phase)) kept.add(goal);
    }
    return kept;
  }

  private static boolean isUpToPackage(Object phase) {
    return phase == null || !phase.toString().matches("none|.*(clean|site|integration-test|verify|install|deploy).*");
  }
}
