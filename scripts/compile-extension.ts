// Compiles the Maven extension for the bundle. On a fresh runner javac would add a second to every check.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { installedJdks } from './jdks.js'
import { ensure, javac } from './requirements.js'

/** All that the extension needs of Maven in order to compile. */
const stubs = {
  'MavenSession.java': 'package org.apache.maven.execution; public class MavenSession {}',
  'AbstractMavenLifecycleParticipant.java': `package org.apache.maven;
    import org.apache.maven.execution.MavenSession;
    public abstract class AbstractMavenLifecycleParticipant {
      public void afterProjectsRead(MavenSession session) {}
      public void afterSessionEnd(MavenSession session) {}
    }`,
}

/** Each JDK writes other bytes, and CI compares the bundle with one that it builds with this. */
const preferredJdk = 17

/** The class files by name, in Base64. They run on Java 8. */
export function compileExtension(source: string): Record<string, string> {
  const home = installedJdks().find(({ version }) => version === preferredJdk)?.home
  if (home === undefined) ensure([javac])
  const folder = mkdtempSync(join(tmpdir(), 'jargate-extension-'))
  try {
    for (const [name, text] of Object.entries(stubs)) writeFileSync(join(folder, name), text)
    const classes = join(folder, 'classes')
    mkdirSync(classes)
    const options = ['--release', '8', '-Xlint:-options', '-g:none', '-proc:none', '-d', classes]
    const program = home === undefined ? 'javac' : join(home, 'bin', 'javac')
    execFileSync(program, [...options, source, ...Object.keys(stubs)], { cwd: folder, stdio: 'pipe' })
    // The stubs are in folders of their packages.
    const own = readdirSync(classes).filter((name) => name.endsWith('.class'))
    return Object.fromEntries(own.sort().map((name) => [name, readFileSync(join(classes, name), 'base64')]))
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
