package jargate;

import static jargate.Reflection.call;
import static jargate.Reflection.list;

import java.util.ArrayList;
import java.util.List;

/** Reads a plugin's configuration without knowing the plugin: as the words that stand in it. */
final class Configuration {
  private Configuration() {}

  /** The text and the attribute values of an XML element and all below it. */
  static List<String> values(Object element) throws Exception {
    List<String> values = new ArrayList<>();
    if (element == null) return values;
    Object text = call(element, "getValue");
    if (text != null) values.add(text.toString());
    for (Object name : (Object[]) call(element, "getAttributeNames")) {
      if (!"implementation".equals(name)) values.add(String.valueOf(call(element, "getAttribute", name)));
    }
    for (Object child : (Object[]) call(element, "getChildren")) values.addAll(values(child));
    return values;
  }

  /** The same for a plugin of a POM and all its executions. */
  static List<String> valuesOfPlugin(Object plugin) throws Exception {
    List<String> values = values(call(plugin, "getConfiguration"));
    for (Object execution : list(plugin, "getExecutions")) {
      values.addAll(values(call(execution, "getConfiguration")));
    }
    return values;
  }
}
