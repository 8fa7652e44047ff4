import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Class files in memory, by binary name. */
final class Classes {
  private final TreeMap<String, byte[]> files = new TreeMap<>();

  void put(String name, byte[] bytes) {
    files.put(name, bytes);
  }

  byte[] get(String name) {
    return files.get(name);
  }

  /** No package of ours has both classes and subpackages. */
  Set<String> namesIn(String packageName) {
    return packageName.contains(".") ? files.subMap(packageName + ".", packageName + "/").keySet() : Set.of();
  }

  Classes plus(Classes other) {
    Classes both = new Classes();
    both.files.putAll(files);
    both.files.putAll(other.files);
    return both;
  }

  void writeJar(Path path) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    try (var jar = new JarOutputStream(new BufferedOutputStream(Files.newOutputStream(path)), manifest)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        jar.putNextEntry(new JarEntry(file.getKey().replace('.', '/') + ".class"));
        jar.write(file.getValue());
      }
    }
  }
}
