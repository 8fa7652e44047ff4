// One client for each kind of disagreement in the survey. Its code stands inside a class named Main.

export interface SurveyClient {
  readonly kind: string
  readonly artifact: string
  readonly versions: readonly [string, string]
  /** What jargate's verdict implies. `impossible`: no such client compiles against the old release. */
  readonly expect: 'impossible' | 'works' | 'source' | 'binary' | 'binary source'
  readonly declarations?: string
  readonly body?: string
  /** The module that the client requires, if it is a module itself. */
  readonly requires?: string
  /** Classes of dependencies that it needs to run. */
  readonly needs?: readonly string[]
}

const guava = 'com.google.guava:guava'
const lang = 'org.apache.commons:commons-lang3'
const compress = 'org.apache.commons:commons-compress'
const io = 'commons-io:commons-io'
const junit = 'org.junit.jupiter:junit-jupiter-api'
const spring = 'org.springframework:spring-core'
const hibernate = 'org.hibernate.orm:hibernate-core'

export const clients: readonly SurveyClient[] = [
  {
    kind: 'Package that the module does not export',
    artifact: 'com.google.code.gson:gson',
    versions: ['2.10.1', '2.11.0'],
    expect: 'impossible',
    requires: 'com.google.gson',
    body: 'new com.google.gson.internal.bind.util.ISO8601Utils();',
  },
  {
    kind: 'Class inside a package-private one, or made by the compiler',
    artifact: 'io.netty:netty-buffer',
    versions: ['4.1.110.Final', '4.1.118.Final'],
    expect: 'impossible',
    declarations: 'io.netty.buffer.AdaptivePoolingAllocator.ChunkAllocator allocator;',
  },
  {
    kind: 'Protected member of a final class',
    artifact: 'com.fasterxml.jackson.core:jackson-core',
    versions: ['2.15.4', '2.16.2'],
    expect: 'impossible',
    declarations:
      'boolean use(com.fasterxml.jackson.core.sym.ByteQuadsCanonicalizer it) { return it._intern; }',
  },
  {
    kind: 'Abstract method or `final` where nobody can subclass',
    artifact: guava,
    versions: ['31.1-jre', '32.0.0-jre'],
    expect: 'impossible',
    declarations: 'abstract static class Mine extends com.google.common.io.BaseEncoding {}',
  },
  {
    kind: 'Final method in a new class',
    artifact: 'com.fasterxml.jackson.core:jackson-core',
    versions: ['2.16.2', '2.17.2'],
    expect: 'impossible',
    declarations: 'com.fasterxml.jackson.core.json.JsonParserBase parser;',
  },
  {
    kind: 'Member moved to a supertype',
    artifact: hibernate,
    versions: ['6.2.7.Final', '6.3.1.Final'],
    expect: 'works',
    body: 'System.out.print(org.hibernate.cfg.AvailableSettings.STATEMENT_INSPECTOR);',
  },
  {
    kind: 'Package-private superclass dropped',
    artifact: guava,
    versions: ['32.1.3-jre', '33.0.0-jre'],
    expect: 'works',
    body: 'java.util.Map<String, String> map = com.google.common.collect.ImmutableBiMap.of("a", "b").inverse(); map.size();',
  },
  {
    kind: 'Constructor of an abstract class made protected',
    artifact: guava,
    versions: ['31.1-jre', '32.0.0-jre'],
    expect: 'works',
    declarations: `static class Mine extends com.google.common.collect.ForwardingMap<String, String> {
      protected java.util.Map<String, String> delegate() { return java.util.Map.of(); }
      Object entries() { return new StandardEntrySet() { public java.util.Iterator<Entry<String, String>> iterator() { return null; } }; } }`,
    body: 'new Mine().entries();',
  },
  {
    kind: 'Abstract method given a default',
    artifact: 'org.apache.logging.log4j:log4j-api',
    versions: ['2.23.1', '2.24.3'],
    expect: 'works',
    declarations: `static class Mine implements org.apache.logging.log4j.message.Message {
      public String getFormattedMessage() { return ""; } @Override public String getFormat() { return ""; }
      public Object[] getParameters() { return null; } public Throwable getThrowable() { return null; } }`,
    body: 'org.apache.logging.log4j.message.Message message = new Mine(); message.getFormat();',
  },
  {
    kind: 'New abstract method that is implemented already',
    artifact: io,
    versions: ['2.13.0', '2.14.0'],
    expect: 'works',
    body: 'new org.apache.commons.io.filefilter.AbstractFileFilter() {}.negate();',
  },
  {
    kind: 'New annotation element with a default',
    artifact: junit,
    versions: ['5.9.3', '5.10.2'],
    expect: 'works',
    declarations: '@org.junit.jupiter.api.io.TempDir java.io.File folder;',
  },
  {
    kind: 'Type parameter renamed, or added where that is compatible',
    artifact: 'org.apache.commons:commons-collections4',
    versions: ['4.4', '4.5.0'],
    expect: 'works',
    body: 'new org.apache.commons.collections4.functors.CatchAndRethrowClosure<String>() { protected void executeAndThrow(String it) {} }.execute("");',
  },
  {
    kind: 'Exception that another in the clause covers',
    artifact: io,
    versions: ['2.15.1', '2.16.1'],
    expect: 'works',
    body: 'try { new org.apache.commons.io.input.SwappedDataInputStream(java.io.InputStream.nullInputStream()).skipBytes(0); } catch (java.io.EOFException e) {}',
  },
  {
    kind: 'Override removed from a superclass',
    artifact: junit,
    versions: ['5.11.4', '5.12.2'],
    expect: 'works',
    needs: ['org.junit.platform.commons.util.ClassUtils'],
    // The call links, and the default that it now reaches throws: a change of behaviour, which is not judged.
    body: 'try { new org.junit.jupiter.api.DisplayNameGenerator.Simple().generateDisplayNameForNestedClass(Main.class); } catch (UnsupportedOperationException linked) {}',
  },
  {
    kind: 'Abstract method from a JDK interface, or package-private',
    artifact: spring,
    versions: ['6.0.23', '6.1.21'],
    expect: 'source',
    declarations: `static class Mine implements org.springframework.aot.hint.TypeReference {
      public String getName() { return ""; } public String getCanonicalName() { return ""; }
      public String getPackageName() { return ""; } public String getSimpleName() { return ""; }
      public org.springframework.aot.hint.TypeReference getEnclosingType() { return null; } }`,
  },
  {
    kind: 'Default of an annotation element removed',
    artifact: spring,
    versions: ['6.2.12', '7.0.1'],
    expect: 'source',
    declarations: '@org.springframework.lang.Contract void use() {}',
  },
  {
    kind: 'Target of an annotation removed',
    artifact: hibernate,
    versions: ['6.2.7.Final', '6.3.1.Final'],
    expect: 'source',
    declarations: '@org.hibernate.annotations.DialectOverride.Wheres({}) static class Mine {}',
  },
  {
    kind: 'Type arguments of a parameter changed',
    artifact: io,
    versions: ['2.15.1', '2.16.1'],
    expect: 'source',
    body: 'java.util.function.Supplier<java.io.IOException> fault = java.io.IOException::new; new org.apache.commons.io.input.BrokenInputStream(fault);',
  },
  {
    kind: 'Type arguments of a supertype changed',
    artifact: hibernate,
    versions: ['6.2.7.Final', '6.3.1.Final'],
    expect: 'source',
    declarations:
      'static class Use { org.hibernate.query.sqm.SqmJoinable<Long, Long> use(org.hibernate.metamodel.model.domain.SingularPersistentAttribute<String, String> it) { return it; } }',
  },
  {
    kind: 'Result narrowed behind a bridge, in an open class',
    artifact: compress,
    versions: ['1.24.0', '1.25.0'],
    expect: 'source',
    declarations: `static class Mine extends org.apache.commons.compress.archivers.ar.ArArchiveInputStream {
      Mine() { super(null); } @Override public org.apache.commons.compress.archivers.ArchiveEntry getNextEntry() { return null; } }`,
  },
  {
    kind: 'Method replaced by a bridge',
    artifact: compress,
    versions: ['1.24.0', '1.25.0'],
    expect: 'source',
    declarations:
      'void use(org.apache.commons.compress.archivers.ar.ArArchiveOutputStream out, org.apache.commons.compress.archivers.ArchiveEntry entry) throws Exception { out.putArchiveEntry(entry); }',
  },
  {
    kind: 'Another signature for the raw type',
    artifact: lang,
    versions: ['3.13.0', '3.14.0'],
    expect: 'source',
    declarations:
      'void use(org.apache.commons.lang3.concurrent.ConcurrentInitializer raw) throws org.apache.commons.lang3.concurrent.ConcurrentException { raw.get(); }',
  },
  {
    kind: 'Field no longer a constant',
    artifact: lang,
    versions: ['3.14.0', '3.15.0'],
    expect: 'source',
    body: 'switch ("") { case org.apache.commons.lang3.CharEncoding.UTF_8: }',
  },
  {
    kind: 'Checked exception added by removing an override',
    artifact: compress,
    versions: ['1.25.0', '1.26.0'],
    expect: 'source',
    declarations: 'void use(org.apache.commons.compress.utils.BoundedInputStream in) { in.close(); }',
  },
  {
    kind: 'Checked exception removed from an inherited method',
    artifact: 'commons-codec:commons-codec',
    versions: ['1.16.1', '1.17.1'],
    expect: 'source',
    declarations: `static class Mine extends org.apache.commons.codec.net.BCodec {
      @Override protected String encodeText(String text, String charset) throws java.io.UnsupportedEncodingException { return text; } }`,
  },
  {
    kind: 'Field made private',
    artifact: spring,
    versions: ['6.2.12', '7.0.1'],
    expect: 'binary source',
    body: 'Object members = org.springframework.javapoet.AnnotationSpec.builder(Deprecated.class).build().members;',
  },
  {
    kind: 'Inherited default made abstract or final',
    artifact: 'com.github.ben-manes.caffeine:caffeine',
    versions: ['2.9.3', '3.0.5'],
    expect: 'source',
    declarations: `abstract static class Mine implements com.github.benmanes.caffeine.cache.AsyncLoadingCache<String, String> {
      Object use() { return com.github.benmanes.caffeine.cache.AsyncLoadingCache.super.asMap(); } }`,
  },
  {
    kind: 'Package no longer exported',
    artifact: 'io.netty:netty-common',
    versions: ['4.1.118.Final', '4.2.0.Final'],
    expect: 'binary source',
    requires: 'io.netty.common',
    body: 'Object type = io.netty.util.internal.shaded.org.jctools.queues.MessagePassingQueue.class;',
  },
]
