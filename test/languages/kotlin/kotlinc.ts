import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { toolJars } from '../../../scripts/maven-tools.js'
import { tempFolder } from '../../support/files.js'
import { quickJvm } from '../../support/java.js'

const here = fileURLToPath(new URL('.', import.meta.url))

export const fixture = join(here, 'fixture')
export const stdlib = toolJars('kotlin').filter((jar) => /kotlin-stdlib-[\d.]+\.jar$/.test(jar))

/** Runs one of the programs in tools/, and returns what it prints. */
export function runTool(name: string, classpath: string[], args: string[]) {
  const program = join(here, 'tools', `${name}.java`)
  const flags = [...quickJvm, '-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8']
  const run = spawnSync('java', [...flags, '-cp', classpath.join(delimiter), program, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  if (run.status !== 0) throw new Error(`${name} failed: ${run.error?.message ?? run.stderr}`)
  return run.stdout
}

/** Compiles each folder of sources into a JAR with the real compiler, all in one JVM. */
export function compileKotlin(...compilations: { sources: string; flags?: string[] }[]) {
  const folder = tempFolder('kotlin')
  const jars = compilations.map((_, index) => join(folder, `${index}.jar`))
  const argumentFiles = compilations.map(({ sources, flags = [] }, index) => {
    const args = [
      '-no-stdlib',
      '-nowarn',
      '-module-name',
      'lamp',
      '-cp',
      ...stdlib,
      '-d',
      jars[index],
      ...flags,
      sources,
    ]
    writeFileSync(`${jars[index]}.args`, args.map((arg) => JSON.stringify(arg)).join('\n'))
    return `${jars[index]}.args`
  })
  runTool('CompileKotlin', toolJars('kotlin'), argumentFiles)
  return jars
}
