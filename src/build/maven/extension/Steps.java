package jargate;

import static jargate.Reflection.call;
import static jargate.Reflection.get;
import static jargate.Reflection.id;
import static jargate.Reflection.list;

import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Records what runs in each module, for how long, and which files it may read. Modules may be built in parallel. */
final class Steps {
  private final StepTable table;
  private final Set<String> reactor;
  private final List<Object> ran = new ArrayList<>();
  private final List<String> leftOut = new ArrayList<>();
  private final Map<Object, Long> startedAt = new HashMap<>();
  private final Map<String, Long> finishedAt = new HashMap<>();
  private final Map<String, Long> copiesResourcesAt = new HashMap<>();
  private final Map<String, Set<String>> namedPaths = new HashMap<>();
  private final Set<String> opaque = new HashSet<>();

  Steps(StepTable table, Set<String> reactor) {
    this.table = table;
    this.reactor = reactor;
  }

  /** Only now is the phase known of an execution whose POM names none. */
  synchronized void trimPlan(Object project, List<?> plan, LeanBuild lean) throws Exception {
    for (Iterator<?> steps = plan.iterator(); steps.hasNext(); ) {
      Object step = steps.next();
      Object plugin = call(step, "getArtifactId");
      Object goal = call(step, "getGoal");
      if (lean.leavesOut(project, plugin, goal, call(step, "getLifecyclePhase"))) {
        steps.remove();
        leftOut(plugin, goal);
      } else {
        lean.skipDownloadsForTests(project, step);
      }
    }
  }

  synchronized void leftOut(Object plugin, Object goal) {
    leftOut.add(name(plugin, goal));
  }

  synchronized void started(Object project, Object step) throws Exception {
    startedAt.put(step, System.currentTimeMillis());
    if (name(call(step, "getArtifactId"), call(step, "getGoal")).equals("resources:resources")) {
      copiesResourcesAt.putIfAbsent(id(project), startedAt.get(step));
    }
    if (table.is("scripts", call(step, "getArtifactId"), call(step, "getGoal")) || reactor.contains(id(step))) {
      opaque.add(id(project));
    }
    for (String value : Configuration.values(call(step, "getConfiguration"))) addPaths(project, value);
  }

  synchronized void finished(Object project, Object step) throws Exception {
    long now = System.currentTimeMillis();
    finishedAt.put(id(project), now);
    String name = name(call(step, "getArtifactId"), call(step, "getGoal"));
    ran.add(Exchange.object("name", name, "millis", now - startedAt.get(step)));
  }

  synchronized Map<String, Object> summary() {
    return Exchange.object("ran", ran, "leftOut", leftOut);
  }

  /** What the module was built from. */
  synchronized Map<String, Object> inputsOf(Object project) throws Exception {
    List<Object> sources = list(project, "getCompileSourceRoots");
    for (Object resource : list(project, "getResources")) sources.add(resolve(project, call(resource, "getDirectory")));
    for (Object filter : list(project, "getFilters")) addPaths(project, filter.toString());
    for (Object owner = project; owner != null; owner = call(owner, "getParent")) {
      // The mere presence of a file can switch a profile on or off.
      for (Object profile : list(call(owner, "getOriginalModel"), "getProfiles")) {
        addPaths(project, (String) get(profile, "getActivation", "getFile", "getExists"));
        addPaths(project, (String) get(profile, "getActivation", "getFile", "getMissing"));
      }
    }
    return Exchange.object(
        "sources", sources,
        "named", namedPaths.containsKey(id(project)) ? namedPaths.get(id(project)) : new ArrayList<>(),
        "opaque", opaque.contains(id(project)),
        "copiesResourcesAt", copiesResourcesAt.get(id(project)),
        "finishedAt", finishedAt.containsKey(id(project)) ? finishedAt.get(id(project)) : 0L);
  }

  /** Any word of a configuration may be a path. One that is none matches no file later, and so does no harm. */
  private void addPaths(Object project, String value) throws Exception {
    if (value == null) return;
    File basedir = (File) call(project, "getBasedir");
    if (!namedPaths.containsKey(id(project))) namedPaths.put(id(project), new LinkedHashSet<String>());
    String expanded = value.trim().replace("${basedir}", basedir.getPath()).replace("${project.basedir}", basedir.getPath());
    for (String word : (expanded + "," + expanded.replaceAll("\\s+", ",")).split("[,;=]")) {
      String path = word.replaceAll("(?s)[^/\\\\]*[*?].*", "");
      if (!path.isEmpty() && !path.contains("${")) namedPaths.get(id(project)).add(resolve(project, path));
    }
  }

  private static String resolve(Object project, Object path) throws Exception {
    File file = new File(String.valueOf(path));
    return (file.isAbsolute() ? file : new File((File) call(project, "getBasedir"), file.getPath())).getPath();
  }

  /** As Maven's log has it: "compiler:compile". */
  private static String name(Object plugin, Object goal) {
    return plugin.toString().replaceAll("^maven-|(-maven)?-plugin$", "") + ":" + goal;
  }
}
