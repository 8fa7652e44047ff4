// The library, the repository and the way of running the CLI that these tests share.
import { afterAll, beforeEach } from '@jest/globals'
import type { ModuleReport, Report } from '../../src/model/report.js'
import { tempFolder } from '../support/files.js'
import { compile, filesIn, writeJar, zip } from '../support/java.js'
import { centralMirroredTo } from '../support/maven-project.js'
import { startMavenRepository, type MavenRepository } from '../support/maven-repository.js'
import { jargate } from '../support/product.js'

type Files = Record<string, string | Uint8Array>

/** `acme.Lamp`, with one method a line from line 3. */
export function lamp(...methods: string[]) {
  return javaClass('acme.Lamp', '', methods)
}

export function javaClass(name: string, header = '', methods: string[] = []) {
  const [, packageName, simpleName] = /^(.*)\.(.*)$/.exec(name) ?? []
  const body = methods.map((method) => `  public void ${method}() {}\n`).join('')
  return {
    [`${name.replaceAll('.', '/')}.java`]: `package ${packageName};\npublic class ${simpleName} ${header} {\n${body}}\n`,
  }
}

const compiled = new Map<string, Record<string, Buffer>>()

/** The class files of these sources, compiled once. */
export function classesOf(sources: Record<string, string>) {
  const key = JSON.stringify(sources)
  if (!compiled.has(key)) compiled.set(key, filesIn(compile(sources)))
  return compiled.get(key) as Record<string, Buffer>
}

export function only(classes: Record<string, Buffer>, ...names: string[]) {
  return Object.fromEntries(
    names.map((name) => `${name.replaceAll('.', '/')}.class`).map((path) => [path, classes[path]]),
  )
}

/** What Maven puts into a JAR to say which artifact it is. */
export function identity(coordinates: string) {
  const [group, artifact, version] = coordinates.split(':')
  return {
    [`META-INF/maven/${group}/${artifact}/pom.properties`]: `groupId=${group}\nartifactId=${artifact}\nversion=${version}\n`,
  }
}

/** A JAR file that knows its coordinates. */
export function jarOf(coordinates: string, files: Files) {
  return writeJar({ ...files, ...identity(coordinates) }, `${coordinates.split(':').slice(1).join('-')}.jar`)
}

/** Gives each test of the file an empty repository on loopback, to which Central is mirrored. */
export function withRepository() {
  const started: MavenRepository[] = []
  const current = () => started[started.length - 1]
  beforeEach(async () => void started.push(await startMavenRepository()))
  afterAll(() => Promise.all(started.map((repository) => repository.close())))

  async function run(args: string[], cwd = tempFolder(), env: Record<string, string> = {}) {
    return jargate(args, { cwd, env: { ...centralMirroredTo(current().url), ...env } })
  }

  async function json(args: string[], cwd?: string, env?: Record<string, string>) {
    const result = await run([...args, '--format', 'json'], cwd, env)
    const report: Report = JSON.parse(result.stdout)
    const module = (artifact: string) =>
      report.modules.find(({ name }) => name === `com.acme:${artifact}`) as ModuleReport
    return { ...result, report, module }
  }

  return {
    repository: current,
    run,
    json,
    check: (cwd: string, ...flags: string[]) => json(['check', ...flags], cwd),
    release: async (coordinates: string, files?: Files, pom?: string) => {
      current().publish(coordinates, { jar: files && (await zip(files)), pom })
    },
    /** The names of the JARs that were asked for. */
    downloads: () => current().requests.flatMap(({ path }) => /[^/]+\.jar$/.exec(path) ?? []),
  }
}

/** One line for each change: "method-removed dim() blocking". */
export function changesOf({ changes }: ModuleReport) {
  return changes
    .map(({ rule, type, member, subject, inBase, blocking }) =>
      [rule, member ?? type ?? subject, inBase && 'in base', blocking && 'blocking']
        .filter(Boolean)
        .join(' '),
    )
    .sort()
}

export function policyFile(text: string) {
  return { '.github/jargate.yml': text }
}
