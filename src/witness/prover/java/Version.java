package jargate;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The old or the new library with its dependencies, as listed in `old.path` or `new.path`. */
final class Version {
  final List<Path> classpath;

  Version(Path folder, String name) throws IOException {
    classpath = Files.readAllLines(folder.resolve(name + ".path")).stream().map(Path::of).collect(Collectors.toList());
  }

  ClassLoader loaderWith(Path clients) throws IOException {
    List<URL> urls = new ArrayList<>(List.of(clients.toUri().toURL()));
    for (Path entry : classpath) urls.add(entry.toUri().toURL());
    return new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }

  /** A cell of a line of tab-separated values. A form feed stands for a line break. */
  static String cell(String text) {
    return text.replace('\t', ' ').replaceAll("\\R", "\f");
  }
}
