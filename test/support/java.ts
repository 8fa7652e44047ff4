import JSZip from 'jszip'
import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { installedJdks } from '../../scripts/jdks.js'
import { tempFolder, writeFiles } from './files.js'

type Files = Record<string, string | Uint8Array>

interface CompileOptions {
  release?: number
  classpath?: string[]
  flags?: string[]
}

/** Short-lived JVMs start much faster without the optimising compiler. */
export const quickJvm = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC']

/** A program of the JDK on PATH, or of the newest JDK where Java 17 is too old. */
export function jdkProgram(name: string, release = 17) {
  return release > 17 ? join(installedJdks()[0]?.home ?? '', 'bin', name) : name
}

/** Compiles sources, given by path, with javac. Returns the classes folder. */
export function compile(sources: Record<string, string>, options: CompileOptions = {}) {
  const { release = 17, classpath = [], flags = ['-g'] } = options
  const classes = tempFolder('classes')
  const args = ['--release', `${release}`, '-encoding', 'UTF-8', '-proc:none', '-d', classes, ...flags]
  const run = spawnSync(
    jdkProgram('javac', release),
    [
      ...quickJvm.map((flag) => `-J${flag}`),
      ...args,
      '-cp',
      [classes, ...classpath].join(delimiter),
      ...Object.keys(sources),
    ],
    { cwd: writeFiles(tempFolder('sources'), sources), encoding: 'utf8' },
  )
  if (run.status !== 0) throw new Error(`javac failed: ${run.error?.message ?? run.stderr}`)
  return classes
}

export function filesIn(folder: string): Record<string, Buffer> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()
  return Object.fromEntries(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path.replaceAll('\\', '/'), readFileSync(join(folder, path))]),
  )
}

export function zip(files: Files) {
  const archive = new JSZip()
  for (const [path, content] of Object.entries(files)) archive.file(path, content)
  return archive.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' })
}

/** Returns the path of a new JAR with these entries. */
export async function writeJar(files: Files, name = 'library.jar') {
  const path = join(tempFolder('jar'), name)
  writeFileSync(path, await zip(files))
  return path
}

export function compileJar(
  sources: Record<string, string>,
  options: CompileOptions & { name?: string; resources?: Files } = {},
) {
  return writeJar({ ...filesIn(compile(sources, options)), ...options.resources }, options.name)
}
