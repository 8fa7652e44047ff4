package jargate;

import static jargate.Reflection.call;
import static jargate.Reflection.get;
import static jargate.Reflection.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;

/** Whether a module is published, and where. */
final class Publishing {
  private Publishing() {}

  /** The repository to which its releases are deployed, if the POM names one. */
  static List<Object> repositories(Object project) throws Exception {
    List<Object> repositories = new ArrayList<>();
    Object repository = get(project, "getDistributionManagement", "getRepository");
    if (get(repository, "getUrl") != null) {
      repositories.add(Exchange.object("id", String.valueOf(call(repository, "getId")), "url", call(repository, "getUrl")));
    }
    return repositories;
  }

  /** Why the module is not published as a JAR, or null if it is. */
  static Map<String, Object> skip(Object session, Object project) throws Exception {
    Object packaging = call(project, "getPackaging");
    Object extension = call(call(call(project, "getArtifact"), "getArtifactHandler"), "getExtension");
    if (!"jar".equals(extension) && !"bundle".equals(packaging)) {
      return Exchange.object("kind", "pom", "reason", packaging + " packaging");
    }
    String setting = settingThatSkipsDeploy(session, project);
    return setting == null ? null : Exchange.object("kind", "unpublished", "reason", "deploy skipped (" + setting + ")");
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
}
