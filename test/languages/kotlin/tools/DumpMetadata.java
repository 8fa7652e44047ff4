import java.util.*;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import kotlin.metadata.*;
import kotlin.metadata.jvm.*;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.*;

/** Prints what kotlin-metadata-jvm reads in each class of a JAR, one fact a line. */
public class DumpMetadata {
  static String owner;

  public static void main(String[] args) throws Exception {
    try (JarFile jar = new JarFile(args[0])) {
      for (JarEntry entry : Collections.list(jar.entries())) {
        if (!entry.getName().endsWith(".class") || entry.getName().startsWith("META-INF/")) continue;
        ClassNode node = new ClassNode();
        new ClassReader(jar.getInputStream(entry)).accept(node, ClassReader.SKIP_CODE);
        owner = node.name.replace('/', '.');
        for (AnnotationNode annotation : Objects.requireNonNullElse(node.visibleAnnotations, List.<AnnotationNode>of()))
          if (annotation.desc.equals("Lkotlin/Metadata;")) dump(read(annotation));
      }
    }
  }

  static KotlinClassMetadata read(AnnotationNode annotation) {
    Map<Object, Object> values = new HashMap<>();
    for (int i = 0; i < annotation.values.size(); i += 2) values.put(annotation.values.get(i), annotation.values.get(i + 1));
    int[] version = ((List<?>) values.get("mv")).stream().mapToInt(part -> (Integer) part).toArray();
    return KotlinClassMetadata.readLenient(JvmMetadataUtil.Metadata(
        (Integer) values.get("k"), version, texts(values.get("d1")), texts(values.get("d2")),
        (String) values.get("xs"), (String) values.get("pn"), (Integer) values.get("xi")));
  }

  static String[] texts(Object list) {
    return list == null ? null : ((List<?>) list).toArray(new String[0]);
  }

  static void dump(KotlinClassMetadata metadata) {
    if (metadata instanceof KotlinClassMetadata.Class type) {
      KmClass km = type.getKmClass();
      print("class", word(Attributes.getVisibility(km)), Attributes.getModality(km) == Modality.SEALED,
          Objects.requireNonNullElse(km.getCompanionObject(), "-"));
      for (KmConstructor each : km.getConstructors())
        member("constructor", JvmExtensionsKt.getSignature(each), Attributes.getVisibility(each), each.getValueParameters());
      members(km);
    } else if (metadata instanceof KotlinClassMetadata.FileFacade file) {
      print("file");
      members(file.getKmPackage());
    } else if (metadata instanceof KotlinClassMetadata.MultiFileClassPart part) {
      print("part");
      members(part.getKmPackage());
    } else if (metadata instanceof KotlinClassMetadata.MultiFileClassFacade facade) {
      print("facade", String.join(",", facade.getPartClassNames()).replace('/', '.'));
    } else {
      print("synthetic");
    }
  }

  static void members(KmDeclarationContainer container) {
    for (KmFunction each : container.getFunctions())
      member("function", JvmExtensionsKt.getSignature(each), Attributes.getVisibility(each), each.getValueParameters());
    for (KmProperty each : container.getProperties()) {
      Visibility setter = each.getSetter() == null ? null : Attributes.getVisibility(each.getSetter());
      member("getter", JvmExtensionsKt.getGetterSignature(each), Attributes.getVisibility(each.getGetter()), List.of());
      member("setter", JvmExtensionsKt.getSetterSignature(each), setter, List.of());
      member("field", JvmExtensionsKt.getFieldSignature(each), Attributes.isLateinit(each) ? setter : Attributes.getVisibility(each), List.of());
    }
  }

  static void member(String kind, JvmMemberSignature signature, Visibility visibility, List<KmValueParameter> parameters) {
    if (signature == null) return;
    StringBuilder defaults = new StringBuilder();
    for (KmValueParameter parameter : parameters) defaults.append(Attributes.getDeclaresDefaultValue(parameter) ? 1 : 0);
    print(kind, signature.getName(), signature.getDescriptor(), word(visibility), "defaults=" + defaults);
  }

  static String word(Visibility visibility) {
    return visibility.name().replace("_TO_THIS", "").toLowerCase(Locale.ROOT);
  }

  static void print(Object... facts) {
    StringJoiner line = new StringJoiner(" ").add(owner);
    for (Object fact : facts) line.add(fact.toString());
    System.out.println(line);
  }
}
