import { createHash, randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { CheckError, messageOf } from '../errors.js'
import { buildEnvironment } from './environment.js'
import source from './JargateExtension.java'
import { findProgram } from './launcher.js'
import { runCommand } from './process.js'

const files = {
  'JargateExtension.java': source,
  // All that the extension needs of Maven in order to compile.
  'stubs/org/apache/maven/execution/MavenSession.java':
    'package org.apache.maven.execution; public class MavenSession {}',
  'stubs/org/apache/maven/AbstractMavenLifecycleParticipant.java': `package org.apache.maven;
    import org.apache.maven.execution.MavenSession;
    public abstract class AbstractMavenLifecycleParticipant {
      public void afterProjectsRead(MavenSession session) {}
      public void afterSessionEnd(MavenSession session) {}
    }`,
  'classes/META-INF/plexus/components.xml': `<component-set><components><component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>jargate</role-hint>
      <implementation>JargateExtension</implementation>
    </component></components></component-set>`,
}

const quickStart = ['-J-XX:TieredStopAtLevel=1', '-J-XX:+UseSerialGC', '-proc:none']
/** A build command may choose an older JDK than the one that compiles. */
const forJava8 = ['-source', '8', '-target', '8']
const paths = ['-implicit:none', '-sourcepath', 'stubs', '-cp', 'classes', '-d', 'classes']
const args = [...quickStart, ...forJava8, ...paths, 'JargateExtension.java']

/** The classes folder of our Maven extension, compiled on first use. Undefined if no javac can do that. */
export async function compileExtension(cache: string, env: NodeJS.ProcessEnv): Promise<string | undefined> {
  const hash = createHash('sha256').update(JSON.stringify(files)).digest('hex').slice(0, 16)
  const classes = join(cache, `maven-extension-${hash}`)
  const isCompiled = () => existsSync(join(classes, 'JargateExtension.class'))
  if (isCompiled()) return classes
  const program = findProgram('javac', env, [env.JAVA_HOME])
  if (program === undefined) return undefined
  const draft = `${classes}-${randomUUID()}`
  try {
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(draft, path)), { recursive: true })
      writeFileSync(join(draft, path), text)
    }
    // These would set a second garbage collector.
    const ours = { ...buildEnvironment(env), JAVA_TOOL_OPTIONS: undefined, _JAVA_OPTIONS: undefined }
    const { failure } = await runCommand({ program, args, label: 'javac' }, draft, ours)
    if (failure) return undefined
    renameSync(join(draft, 'classes'), classes)
    return classes
  } catch (error) {
    // A parallel run got there first.
    if (isCompiled()) return classes
    throw new CheckError(
      `Could not prepare the build: ${messageOf(error)}. Set JARGATE_CACHE to a writable folder.`,
    )
  } finally {
    if (existsSync(draft)) rmSync(draft, { recursive: true, force: true })
  }
}
