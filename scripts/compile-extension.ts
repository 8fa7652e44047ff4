// Compiles the Maven extension and the prover for the bundle. On a fresh runner javac would add a second to every check.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, dirname, join } from 'node:path'
import { installedJdks } from './jdks.js'
import { ensure, javac } from './requirements.js'

/** All that the extension needs of Maven in order to compile. */
const stubs = {
  ...Object.fromEntries(
    ['MavenSession', 'MojoExecutionEvent', 'ProjectExecutionEvent'].map((name) => [
      `${name}.java`,
      `package org.apache.maven.execution; public class ${name} {}`,
    ]),
  ),
  'MojoExecutionListener.java': `package org.apache.maven.execution;
    public interface MojoExecutionListener {
      void beforeMojoExecution(MojoExecutionEvent event);
      void afterMojoExecutionSuccess(MojoExecutionEvent event);
      void afterExecutionFailure(MojoExecutionEvent event);
    }`,
  'ProjectExecutionListener.java': `package org.apache.maven.execution;
    public interface ProjectExecutionListener {
      void beforeProjectExecution(ProjectExecutionEvent event);
      void beforeProjectLifecycleExecution(ProjectExecutionEvent event);
      void afterProjectExecutionSuccess(ProjectExecutionEvent event);
      void afterProjectExecutionFailure(ProjectExecutionEvent event);
    }`,
  'AbstractMavenLifecycleParticipant.java': `package org.apache.maven;
    import org.apache.maven.execution.MavenSession;
    public abstract class AbstractMavenLifecycleParticipant {
      public void afterProjectsRead(MavenSession session) {}
      public void afterSessionEnd(MavenSession session) {}
    }`,
}

/** Each JDK writes other bytes, and CI compares the bundle with one that it builds with this. */
const preferredJdk = 17

/** The extension is all the sources in the folder of the one that is imported. */
export function extensionSources(source: string): string[] {
  return readdirSync(dirname(source))
    .sort()
    .map((name) => join(dirname(source), name))
}

/** Maven may run on Java 8. The prover needs the look-ups of a later one. */
const isForMaven = (source: string) => basename(dirname(source)) === 'extension'

/** The class files of the package `jargate` by name, in Base64. */
export function compileExtension(source: string): Record<string, string> {
  const home = installedJdks().find(({ version }) => version === preferredJdk)?.home
  if (home === undefined) ensure([javac])
  const folder = mkdtempSync(join(tmpdir(), 'jargate-extension-'))
  try {
    for (const [name, text] of Object.entries(stubs)) writeFileSync(join(folder, name), text)
    const classes = join(folder, 'classes')
    mkdirSync(classes)
    const release = isForMaven(source) ? '8' : '11'
    const options = ['--release', release, '-Xlint:-options', '-g:none', '-proc:none', '-d', classes]
    const program = home === undefined ? 'javac' : join(home, 'bin', 'javac')
    execFileSync(program, [...options, ...extensionSources(source), ...Object.keys(stubs)], {
      cwd: folder,
      stdio: 'pipe',
    })
    const own = join(classes, 'jargate')
    const names = readdirSync(own).sort()
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(own, name), 'base64')]))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
