package jargate;

import static jargate.Reflection.call;
import static jargate.Reflection.get;
import static jargate.Reflection.id;
import static jargate.Reflection.list;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which modules of the reactor must be built before each. Unlike Maven's own graph, it leaves out what only tests need. */
final class Siblings {
  private final Map<String, Object> projects = new LinkedHashMap<>();
  private final Map<String, Set<String>> needs = new LinkedHashMap<>();
  private final Set<String> neededForFiles = new HashSet<>();
  private final Set<String> neededForAttachments = new HashSet<>();
  private final LeanBuild lean;

  Siblings(List<Object> reactor, LeanBuild lean) throws Exception {
    this.lean = lean;
    for (Object project : reactor) projects.put(id(project), project);
    // A module whose test JAR is needed needs its own test dependencies, and so perhaps another test JAR.
    for (int known = -1; known != neededForAttachments.size(); ) {
      known = neededForAttachments.size();
      for (Object project : reactor) needs.put(id(project), find(project));
    }
  }

  Set<String> neededBy(Object project) throws Exception {
    return needs.get(id(project));
  }

  /** The modules and all that they need. */
  Set<String> withAllNeeded(List<String> ids) {
    List<String> queue = new ArrayList<>(ids);
    Set<String> all = new HashSet<>();
    for (int i = 0; i < queue.size(); i++) if (all.add(queue.get(i))) queue.addAll(needs.get(queue.get(i)));
    return all;
  }

  /** Whether its main JAR is all that other modules take from it. */
  boolean isJarEnough(String id) {
    return !neededForFiles.contains(id) && !neededForAttachments.contains(id);
  }

  static boolean isAttachment(Object dependency) throws Exception {
    return call(dependency, "getClassifier") != null || !Arrays.asList("jar", "pom", "bundle").contains(call(dependency, "getType"));
  }

  private Set<String> find(Object project) throws Exception {
    Set<String> found = new LinkedHashSet<>();
    if (get(project, "getParent") != null) found.add(id(call(project, "getParent")));
    boolean withTests = lean.keepsTestDependencies(project);
    List<Object> dependencies = new ArrayList<>();
    for (Object dependency : list(project, "getDependencies")) {
      if (withTests || !"test".equals(call(dependency, "getScope"))) dependencies.add(dependency);
    }
    List<String> words = new ArrayList<>();
    for (Object plugin : list(project, "getBuildPlugins")) {
      if (!lean.runs(project, plugin)) continue;
      found.add(id(plugin));
      dependencies.addAll(list(plugin, "getDependencies"));
      words.addAll(Configuration.valuesOfPlugin(plugin));
    }
    for (Object resource : list(project, "getResources")) words.add(String.valueOf(call(resource, "getDirectory")));
    for (Object dependency : dependencies) {
      found.add(id(dependency));
      if (isAttachment(dependency)) needAttachments(id(dependency));
    }
    addNamedSiblings(project, words, found);
    found.retainAll(projects.keySet());
    found.remove(id(project));
    return found;
  }

  /** Plugins take a sibling that is no dependency: as an annotation processor, to unpack it, or from its target folder. */
  private void addNamedSiblings(Object project, List<String> words, Set<String> found) throws Exception {
    String text = "\n" + String.join("\n", words).replace('\\', '/') + "\n";
    for (Map.Entry<String, Object> sibling : projects.entrySet()) {
      if (sibling.getValue() == project) continue;
      File output = new File((String) get(sibling.getValue(), "getBuild", "getDirectory"));
      if (text.contains("/" + output.getParentFile().getName() + "/" + output.getName())
          && !output.getParentFile().getName().equals(((File) call(project, "getBasedir")).getName())) {
        found.add(sibling.getKey());
        neededForFiles.add(sibling.getKey());
      }
      if (text.contains("\n" + call(sibling.getValue(), "getArtifactId") + "\n") || text.contains(sibling.getKey() + ":")) {
        found.add(sibling.getKey());
        if (text.matches("(?s).*[\n:](sources|tests|test-jar)[\n:].*")) needAttachments(sibling.getKey());
      }
    }
  }

  private void needAttachments(String id) {
    if (projects.containsKey(id) && neededForAttachments.add(id)) lean.keepAttachmentsOf(id);
  }
}
