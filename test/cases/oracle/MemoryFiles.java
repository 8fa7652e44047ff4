import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Set;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;

/** Keeps javac's classpath and output off the disk. */
final class MemoryFiles extends ForwardingJavaFileManager<JavaFileManager> {
  private final Classes classpath;
  private final Classes output;

  MemoryFiles(JavaFileManager platform, Classes classpath, Classes output) {
    super(platform);
    this.classpath = classpath;
    this.output = output;
  }

  @Override
  public Iterable<JavaFileObject> list(Location location, String packageName, Set<Kind> kinds, boolean recurse)
      throws IOException {
    if (location != StandardLocation.CLASS_PATH) return super.list(location, packageName, kinds, recurse);
    return classpath.namesIn(packageName).stream().<JavaFileObject>map(ClassFile::new).toList();
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    return file instanceof ClassFile own ? own.className : super.inferBinaryName(location, file);
  }

  @Override
  public JavaFileObject getJavaFileForOutput(Location location, String className, Kind kind, FileObject sibling) {
    return new ClassFile(className);
  }

  private final class ClassFile extends SimpleJavaFileObject {
    final String className;

    ClassFile(String className) {
      super(URI.create("memory:/" + className + ".class"), Kind.CLASS);
      this.className = className;
    }

    @Override
    public InputStream openInputStream() {
      return new ByteArrayInputStream(classpath.get(className));
    }

    @Override
    public OutputStream openOutputStream() {
      return new ByteArrayOutputStream() {
        @Override
        public void close() {
          output.put(className, toByteArray());
        }
      };
    }
  }

  /** A compilation unit that may declare any number of public types. */
  static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(int number, String text) {
      super(URI.create("memory:/" + number + "/Case.java"), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return !simpleName.contains("-");
    }
  }
}
