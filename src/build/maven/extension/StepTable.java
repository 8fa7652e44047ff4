package jargate;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What jargate knows about plugins' goals, from the table in steps.ts. */
final class StepTable {
  private final List<String> roles = new ArrayList<>();
  private final List<Pattern> patterns = new ArrayList<>();

  /** Each row is a role and a pattern for "artifactId:goal". */
  StepTable(List<String[]> rows) {
    for (String[] row : rows) {
      roles.add(row[0]);
      patterns.add(Pattern.compile(row[1]));
    }
  }

  boolean is(String role, Object plugin, Object goal) {
    for (int i = 0; i < roles.size(); i++) {
      if (roles.get(i).equals(role) && patterns.get(i).matcher(plugin + ":" + goal).matches()) return true;
    }
    return false;
  }
}
