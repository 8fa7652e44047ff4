package jargate;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;

/**
 * Hides what an earlier build left in a target folder, where the class of a deleted source would get into the JAR.
 * Afterwards all that this build has not made anew is put back, such as test reports that a later step uploads.
 */
final class EarlierOutput {
  private static final String HIDDEN = ".jargate-earlier";

  private final List<File> targets = new ArrayList<>();

  synchronized void hide(File target, File module) throws IOException {
    boolean holdsSources = module.getCanonicalFile().toPath().startsWith(target.getCanonicalFile().toPath());
    if (holdsSources || targets.contains(target)) return;
    // A build that was killed could not put its files back.
    putBack(target);
    File[] entries = target.listFiles();
    if (entries == null) return;
    // A signal ends Maven before the session ends.
    if (targets.isEmpty()) Runtime.getRuntime().addShutdownHook(new Thread(this::putAllBack));
    targets.add(target);
    File hidden = new File(target, HIDDEN);
    Files.createDirectory(hidden.toPath());
    for (File entry : entries) Files.move(entry.toPath(), new File(hidden, entry.getName()).toPath());
  }

  synchronized void putAllBack() {
    for (File target : targets) {
      try {
        putBack(target);
      } catch (IOException e) {
        System.err.println("jargate left an earlier build's files in " + new File(target, HIDDEN) + ": " + e);
      }
    }
    targets.clear();
  }

  private static void putBack(File target) throws IOException {
    File hidden = new File(target, HIDDEN);
    File[] entries = hidden.listFiles();
    if (entries == null) return;
    for (File entry : entries) {
      File place = new File(target, entry.getName());
      if (!place.exists()) Files.move(entry.toPath(), place.toPath());
    }
    delete(hidden);
  }

  private static void delete(File file) throws IOException {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) for (File child : children) delete(child);
    Files.delete(file.toPath());
  }
}
