package jargate;

import static jargate.Exchange.object;
import static jargate.Reflection.call;
import static jargate.Reflection.get;
import static jargate.Reflection.id;
import static jargate.Reflection.list;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One run of Maven: it describes the modules, builds those that jargate orders, and says what came of it. */
final class Build {
  final Steps steps;
  private final Object session;
  private final Exchange exchange;
  private final LeanBuild lean;
  /** A command of the user's own is only watched, never changed. */
  private final boolean takesOrders;
  private final EarlierOutput earlierOutput = new EarlierOutput();
  private final Map<String, Map<String, Object>> plan = new HashMap<>();
  private final Set<String> notBuilt = new HashSet<>();

  Build(Object session, Exchange exchange) throws Exception {
    this.session = session;
    this.exchange = exchange;
    StepTable table = new StepTable(exchange.await("steps.tsv"));
    takesOrders = exchange.has("ask");
    lean = new LeanBuild(table, exchange.has("lean"));
    steps = new Steps(table, plan.keySet());
  }

  void start() throws Exception {
    List<Object> projects = list(session, "getAllProjects");
    Siblings siblings = new Siblings(projects, lean);
    List<Object> modules = new ArrayList<>();
    for (Object project : projects) {
      Map<String, Object> module = object(
          "id", id(project),
          "group", call(project, "getGroupId"),
          "artifact", call(project, "getArtifactId"),
          "version", call(project, "getVersion"),
          "directory", call(project, "getBasedir"),
          "ownBuildFile", call(project, "getFile"),
          "skip", Publishing.skip(session, project),
          "publishesTo", Publishing.repositories(project),
          "needs", siblings.neededBy(project));
      plan.put(id(project), module);
      modules.add(module);
    }
    exchange.write("plan.json", modules);
    if (takesOrders) follow(exchange.await("order"), siblings);
  }

  void planned(Object project, List<?> executions) throws Exception {
    if (takesOrders) steps.trimPlan(project, executions, lean);
  }

  void end() throws Exception {
    earlierOutput.putAllBack();
    exchange.write("steps.json", steps.summary());
    List<Object> modules = new ArrayList<>();
    for (Object project : list(session, "getProjects")) {
      Map<String, Object> module = plan.get(id(project));
      if (module == null || notBuilt.contains(id(project))) continue;
      File jar = (File) get(project, "getArtifact", "getFile");
      Map<String, Object> built = Dependencies.of(session, project);
      built.putAll(object(
          "jar", jar != null && jar.isFile() ? jar : null,
          "pom", call(project, "getFile"),
          "sourceRoots", list(project, "getCompileSourceRoots"),
          "inputs", steps.inputsOf(project)));
      // A plugin may have set the version while the build ran.
      module.putAll(object("version", call(project, "getVersion"), "built", built));
      modules.add(module);
    }
    exchange.write(System.currentTimeMillis() + ".built.json", modules);
  }

  /** What -pl and -am do, except that a module whose JAR is given takes no time. */
  private void follow(List<String[]> order, Siblings siblings) throws Exception {
    List<String> wanted = new ArrayList<>();
    Map<String, File> givenJars = new HashMap<>();
    for (String[] line : order) {
      if (line[0].equals("build")) wanted.add(line[1]);
      else if (siblings.isJarEnough(line[1])) givenJars.put(line[1], new File(line[2]));
    }
    Set<String> needed = siblings.withAllNeeded(wanted);
    List<Object> projects = new ArrayList<>();
    for (Object project : list(session, "getProjects")) {
      if (!needed.contains(id(project))) continue;
      projects.add(project);
      lean.trimDependencies(project, siblings.neededBy(project));
      lean.skipCompilingTests(project);
      if (givenJars.containsKey(id(project))) {
        LeanBuild.removeAllSteps(project);
        call(call(project, "getArtifact"), "setFile", givenJars.get(id(project)));
        notBuilt.add(id(project));
      } else {
        lean.trimPlugins(project, steps);
        earlierOutput.hide(new File((String) get(project, "getBuild", "getDirectory")), (File) call(project, "getBasedir"));
      }
    }
    if (projects.isEmpty()) {
      // Maven insists on a project and a goal. Hardly anything is bound to this phase.
      Object any = list(session, "getProjects").get(0);
      projects.add(any);
      notBuilt.add(id(any));
      call(call(session, "getRequest"), "setGoals", Arrays.asList("pre-clean"));
    }
    call(session, "setProjects", projects);
  }
}
