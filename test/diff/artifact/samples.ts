// Many small libraries for the price of one javac: each has a package of its own, `s0`, `s1` and so on.
import { spawnSync } from 'node:child_process'
import { delimiter } from 'node:path'
import { compile, filesIn, quickJvm } from '../../support/java.js'

type Classes = Record<string, Buffer>

/** Each source is the text of `Lamp.java` after its package line. */
export function sampleSources(sources: string[]) {
  const imports = 'import java.io.*; import java.util.*;'
  return Object.fromEntries(
    sources.map((source, index) => [`s${index}/Lamp.java`, `package s${index}; ${imports} ${source}`]),
  )
}

export function classesOfSample(all: Classes, index: number): Classes {
  return Object.fromEntries(Object.entries(all).filter(([path]) => path.startsWith(`s${index}/`)))
}

/** The classes of these simple names, with those nested in them. */
export function named(classes: Classes, ...names: string[]): Classes {
  const isNamed = (path: string) => names.includes(/\/(\w+)[^/]*$/.exec(path)?.[1] ?? '')
  return Object.fromEntries(Object.entries(classes).filter(([path]) => isNamed(path)))
}

/**
 * Compiles a client that runs the statements for each sample, with `Lamp` as that sample's. Returns a function that
 * runs it on a classpath, and gives for each sample the simple name of what it threw, or `ok`.
 */
export function clientOfSamples(count: number, statements: string, classpath: string[]) {
  const indexes = Array.from({ length: count }, (_, index) => index)
  const tryEach = indexes.map(
    (index) =>
      `try { Use${index}.run(args); System.out.println("ok"); } catch (Throwable t) { System.out.println(t.getClass().getSimpleName()); }`,
  )
  const uses = indexes.map((index) => [
    `Use${index}.java`,
    `import java.io.*; import s${index}.Lamp; class Use${index} { static void run(String[] args) throws Exception { ${statements} } }`,
  ])
  const main = `public class Main { public static void main(String[] args) { ${tryEach.join('\n')} } }`
  const client = compile({ 'Main.java': main, ...Object.fromEntries(uses) }, { classpath })
  return (path: string[], ...args: string[]) =>
    runJava(['-cp', [client, ...path].join(delimiter), 'Main', ...args])
}

/** The lines that the program prints. */
export function runJava(args: string[]) {
  const run = spawnSync('java', [...quickJvm, ...args], { encoding: 'utf8' })
  if (run.status !== 0) throw new Error(`java failed: ${run.error?.message ?? run.stderr}`)
  return run.stdout.trim().split(/\r?\n/)
}

export const compiled = (...args: Parameters<typeof compile>) => filesIn(compile(...args))

/** A client that fails on the old version proves nothing about the new one. */
export function requireAllOk(outcomes: string[]) {
  if (outcomes.some((outcome) => outcome !== 'ok')) throw new Error(`On the old version: ${outcomes.join()}`)
}
