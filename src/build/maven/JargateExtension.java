import java.io.File;
import java.io.RandomAccessFile;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;

/**
 * Tells jargate what Maven knows about each module; exchange.ts describes the files. It reaches Maven by
 * reflection, so that it compiles before a wrapper has downloaded any, and serves every version.
 */
public class JargateExtension extends AbstractMavenLifecycleParticipant {
  private static final long PATIENCE_MILLIS = 60_000;

  private File exchange;
  /** Held by the outermost build, so that builds which it starts for its own tests stay silent. */
  private FileLock lock;

  @Override
  public void afterProjectsRead(MavenSession session) {
    try {
      exchange = new File(System.getenv("JARGATE_EXCHANGE"));
      lock = new RandomAccessFile(new File(exchange, "lock"), "rw").getChannel().tryLock();
      if (lock == null) return;
      List<Object> plan = new ArrayList<>();
      for (Object project : list(session, "getAllProjects")) plan.add(describe(session, project));
      write("plan.json", plan);
      if (new File(exchange, "ask").exists()) buildOnlySelected(session);
      if (Boolean.parseBoolean(System.getenv("JARGATE_SKIP_TESTS"))) skipCompilingTests(session);
    } catch (Exception e) {
      System.err.println("jargate could not describe this build: " + e);
    }
  }

  @Override
  public void afterSessionEnd(MavenSession session) {
    if (lock == null) return;
    try {
      List<Object> modules = new ArrayList<>();
      for (Object project : list(session, "getProjects")) {
        File file = (File) call(call(project, "getArtifact"), "getFile");
        Map<String, Object> module = describe(session, project);
        module.put("built", result(session, project, file != null && file.isFile() ? file : null));
        modules.add(module);
      }
      write(System.currentTimeMillis() + ".built.json", modules);
    } catch (Exception e) {
      System.err.println("jargate could not describe this build: " + e);
    }
  }

  /** What -pl and -am do. */
  private void buildOnlySelected(Object session) throws Exception {
    File answer = new File(exchange, "selection");
    long deadline = System.currentTimeMillis() + PATIENCE_MILLIS;
    while (!answer.exists() && System.currentTimeMillis() < deadline) Thread.sleep(5);
    if (!answer.exists()) return;
    List<String> ids = Files.readAllLines(answer.toPath());
    Set<Object> needed = new HashSet<>();
    List<Object> projects = list(session, "getProjects");
    for (Object project : projects) {
      if (!ids.contains(id(project))) continue;
      needed.add(project);
      needed.addAll(list(call(session, "getProjectDependencyGraph"), "getUpstreamProjects", project, true));
    }
    if (needed.isEmpty()) {
      // Maven insists on a project and a goal. Hardly anything is bound to this phase.
      needed.add(projects.get(0));
      call(call(session, "getRequest"), "setGoals", Arrays.asList("pre-clean"));
    }
    projects.retainAll(needed);
    call(session, "setProjects", projects);
  }

  /** A plain -Dmaven.test.skip would fail every build in which one module uses another's test JAR. */
  private static void skipCompilingTests(Object session) throws Exception {
    Set<String> testJars = new HashSet<>();
    for (Object project : list(session, "getProjects")) {
      for (Object dependency : list(project, "getDependencies")) {
        boolean isTestJar = "test-jar".equals(call(dependency, "getType"));
        if (isTestJar || call(dependency, "getClassifier") != null) testJars.add(id(dependency));
      }
    }
    for (Object project : list(session, "getProjects")) {
      if (testJars.contains(id(project))) continue;
      ((Properties) call(project, "getProperties")).setProperty("maven.test.skip", "true");
    }
  }

  private static Map<String, Object> describe(Object session, Object project) throws Exception {
    return map(
        "id", id(project),
        "group", call(project, "getGroupId"),
        "artifact", call(project, "getArtifactId"),
        "version", call(project, "getVersion"),
        "directory", call(project, "getBasedir"),
        "skip", skip(session, project));
  }

  private static Map<String, Object> skip(Object session, Object project) throws Exception {
    Object packaging = call(project, "getPackaging");
    Object extension = call(call(call(project, "getArtifact"), "getArtifactHandler"), "getExtension");
    if (!"jar".equals(extension) && !"bundle".equals(packaging)) {
      return map("kind", "pom", "reason", packaging + " packaging");
    }
    String setting = settingThatSkipsDeploy(session, project);
    return setting == null ? null : map("kind", "unpublished", "reason", "deploy skipped (" + setting + ")");
  }

  private static String settingThatSkipsDeploy(Object session, Object project) throws Exception {
    Object deploy = plugin(project, "maven-deploy-plugin");
    Object nexus = plugin(project, "nexus-staging-maven-plugin");
    Object central = plugin(project, "central-publishing-maven-plugin");
    if (isSet(session, project, nexus, "skipNexusStagingDeployMojo", "skipNexusStagingDeployMojo")) {
      return "skipNexusStagingDeployMojo";
    }
    if (isSet(session, project, central, "skipPublishing", "skipPublishing")) return "skipPublishing";
    Object excluded = parameter(central, "excludeArtifacts");
    for (Object entry : excluded == null ? new Object[0] : (Object[]) call(excluded, "getChildren")) {
      if (call(project, "getArtifactId").equals(call(entry, "getValue"))) return "excludeArtifacts";
    }
    // These two deploy in place of the deploy plugin, whatever that one is told.
    if (isPublisher(nexus) || isPublisher(central)) return null;
    if (isSet(session, project, deploy, "skip", "maven.deploy.skip")) return "maven.deploy.skip";
    return isUnbound(deploy) ? "default-deploy has no phase" : null;
  }

  private static boolean isPublisher(Object plugin) throws Exception {
    return plugin != null && ((Boolean) call(plugin, "isExtensions") || !list(plugin, "getExecutions").isEmpty());
  }

  private static boolean isUnbound(Object plugin) throws Exception {
    if (plugin == null || list(plugin, "getExecutions").isEmpty()) return false;
    for (Object execution : list(plugin, "getExecutions")) {
      Object phase = call(execution, "getPhase");
      if (phase == null || "deploy".equals(phase)) return false;
    }
    return true;
  }

  /** As Maven reads a parameter: the plugin's configuration, the command line, then the POM's properties. */
  private static boolean isSet(Object session, Object project, Object plugin, String name, String property)
      throws Exception {
    Object configured = parameter(plugin, name);
    Object value = configured == null ? null : call(configured, "getValue");
    for (Object properties : Arrays.asList(
        call(session, "getUserProperties"), call(session, "getSystemProperties"), call(project, "getProperties"))) {
      if (value == null) value = ((Properties) properties).getProperty(property);
    }
    return "true".equalsIgnoreCase(String.valueOf(value)) || "releases".equals(value);
  }

  private static Object parameter(Object plugin, String name) throws Exception {
    if (plugin == null) return null;
    List<Object> holders = list(plugin, "getExecutions");
    holders.add(plugin);
    for (Object holder : holders) {
      Object configuration = call(holder, "getConfiguration");
      Object child = configuration == null ? null : call(configuration, "getChild", name);
      if (child != null) return child;
    }
    return null;
  }

  private static Object plugin(Object project, String artifactId) throws Exception {
    for (Object plugin : list(project, "getBuildPlugins")) {
      if (artifactId.equals(call(plugin, "getArtifactId"))) return plugin;
    }
    return null;
  }

  private static Map<String, Object> result(Object session, Object project, File jar) throws Exception {
    // With versions, since a module may depend on an earlier release of its sibling.
    Set<String> reactor = new HashSet<>();
    for (Object other : list(session, "getProjects")) reactor.add(id(other) + ":" + call(other, "getVersion"));
    showAllDependencies(project);
    List<Object> classpath = new ArrayList<>();
    List<Object> dependsOn = new ArrayList<>();
    for (Object artifact : list(project, "getArtifacts")) {
      Object scope = call(artifact, "getScope");
      if ("test".equals(scope)) continue;
      Object file = call(artifact, "getFile");
      if (file != null && (Boolean) call(call(artifact, "getArtifactHandler"), "isAddedToClasspath")) {
        classpath.add(file);
      }
      boolean reachesUsers = "compile".equals(scope) && !(Boolean) call(artifact, "isOptional");
      if (reachesUsers && reactor.contains(id(artifact) + ":" + call(artifact, "getBaseVersion"))) {
        dependsOn.add(id(artifact));
      }
    }
    return map(
        "jar", jar,
        "classpath", classpath,
        "dependsOn", dependsOn,
        "sourceRoots", list(project, "getCompileSourceRoots"));
  }

  /** A project shows only the dependencies that the last plugin asked for. */
  private static void showAllDependencies(Object project) throws Exception {
    ClassLoader maven = MavenSession.class.getClassLoader();
    Class<?>[] filter = {maven.loadClass("org.apache.maven.artifact.resolver.filter.ArtifactFilter")};
    call(project, "setArtifactFilter", Proxy.newProxyInstance(maven, filter, new InvocationHandler() {
      @Override
      public Object invoke(Object proxy, Method method, Object[] args) {
        return true;
      }
    }));
  }

  private static String id(Object artifact) throws Exception {
    return call(artifact, "getGroupId") + ":" + call(artifact, "getArtifactId");
  }

  private static Object call(Object target, String name, Object... args) throws Exception {
    for (Method method : target.getClass().getMethods()) {
      Class<?>[] types = method.getParameterTypes();
      if (!method.getName().equals(name) || types.length != args.length) continue;
      if (args.length > 0 && !types[0].isInstance(args[0])) continue;
      method.setAccessible(true);
      return method.invoke(target, args);
    }
    throw new NoSuchMethodException(target.getClass().getName() + "." + name);
  }

  private static List<Object> list(Object target, String name, Object... args) throws Exception {
    return new ArrayList<Object>((Collection<?>) call(target, name, args));
  }

  private static Map<String, Object> map(Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) map.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return map;
  }

  private void write(String name, Object value) throws Exception {
    File draft = new File(exchange, name + ".tmp");
    Files.write(draft.toPath(), json(value).getBytes(StandardCharsets.UTF_8));
    Files.move(draft.toPath(), new File(exchange, name).toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  private static String json(Object value) {
    List<String> parts = new ArrayList<>();
    if (value instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        parts.add(json(entry.getKey()) + ":" + json(entry.getValue()));
      }
      return "{" + String.join(",", parts) + "}";
    }
    if (value instanceof List) {
      for (Object item : (List<?>) value) parts.add(json(item));
      return "[" + String.join(",", parts) + "]";
    }
    StringBuilder text = new StringBuilder("\"");
    for (char c : value.toString().toCharArray()) {
      text.append(c < ' ' || c == '"' || c == '\\' ? String.format("\\u%04x", (int) c) : c);
    }
    return text.append('"').toString();
  }
}
