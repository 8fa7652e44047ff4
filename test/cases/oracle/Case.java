import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One library before and after a change. Sections new-2, new-3 and so on are other changes to the same old. */
record Case(String name, Map<String, String> sections) {
  static List<Case> parse(String text) {
    List<Case> cases = new ArrayList<>();
    String section = null;
    for (String line : text.lines().toList()) {
      if (line.startsWith("=== ")) {
        cases.add(new Case(line.substring(4), new LinkedHashMap<>()));
      } else if (line.startsWith("--- ")) {
        section = line.substring(4);
        cases.get(cases.size() - 1).sections.put(section, "");
      } else {
        cases.get(cases.size() - 1).sections.merge(section, line + "\n", String::concat);
      }
    }
    return cases;
  }

  String packageIn(String root) {
    return root + "." + name.replace('-', '_');
  }

  Stream<String> newVersions() {
    return sections.keySet().stream().filter(section -> section.startsWith("new"));
  }

  boolean hasClient() {
    return sections.containsKey("client");
  }

  String dependency() {
    return "package " + packageIn("dep") + ";" + sections.getOrDefault("dep", "");
  }

  String library(String version) {
    return "package " + packageIn("cases") + ";" + dependencyImport() + sections.get(version);
  }

  String client(String code) {
    return "package " + packageIn("client") + "; import " + packageIn("cases") + ".*;" + dependencyImport() + code;
  }

  private String dependencyImport() {
    return sections.containsKey("dep") ? "import " + packageIn("dep") + ".*;" : "";
  }
}
