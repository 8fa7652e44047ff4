// One client for each kind of disagreement in the survey that no witness settles. Its code stands inside a class named Main.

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
const io = 'commons-io:commons-io'
const junit = 'org.junit.jupiter:junit-jupiter-api'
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
    kind: 'Package no longer exported',
    artifact: 'io.netty:netty-common',
    versions: ['4.1.118.Final', '4.2.0.Final'],
    expect: 'binary source',
    requires: 'io.netty.common',
    body: 'Object type = io.netty.util.internal.shaded.org.jctools.queues.MessagePassingQueue.class;',
  },
]
