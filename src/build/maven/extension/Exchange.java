package jargate;

import java.io.File;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The folder through which the extension talks to jargate. exchange.ts describes its files. */
final class Exchange {
  private final File folder = new File(System.getenv("JARGATE_EXCHANGE"));
  /** Held by the outermost build, so that builds which it starts for its own tests stay silent. */
  private FileLock lock;

  boolean acquire() throws Exception {
    lock = new RandomAccessFile(new File(folder, "lock"), "rw").getChannel().tryLock();
    return lock != null;
  }

  boolean has(String name) {
    return new File(folder, name).exists();
  }

  /** The lines of a file, split at tabs. It waits for the file for as long as jargate keeps the folder. */
  List<String[]> await(String name) throws Exception {
    while (!has(name) && folder.exists()) Thread.sleep(10);
    List<String[]> rows = new ArrayList<>();
    for (String line : Files.readAllLines(new File(folder, name).toPath())) rows.add(line.split("\t", -1));
    return rows;
  }

  void write(String name, Object value) throws Exception {
    File draft = new File(folder, name + ".tmp");
    Files.write(draft.toPath(), json(value).getBytes(StandardCharsets.UTF_8));
    Files.move(draft.toPath(), new File(folder, name).toPath(), StandardCopyOption.ATOMIC_MOVE);
  }

  /** A JSON object, without the members whose value is null. */
  static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      if (namesAndValues[i + 1] != null) map.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return map;
  }

  private static String json(Object value) {
    if (value instanceof Boolean || value instanceof Number) return value.toString();
    List<String> parts = new ArrayList<>();
    if (value instanceof Map) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        parts.add(json(entry.getKey()) + ":" + json(entry.getValue()));
      }
      return "{" + String.join(",", parts) + "}";
    }
    if (value instanceof Iterable) {
      for (Object item : (Iterable<?>) value) parts.add(json(item));
      return "[" + String.join(",", parts) + "]";
    }
    StringBuilder text = new StringBuilder("\"");
    for (char c : value.toString().toCharArray()) {
      text.append(c < ' ' || c == '"' || c == '\\' ? String.format("\\u%04x", (int) c) : c);
    }
    return text.append('"').toString();
  }
}
