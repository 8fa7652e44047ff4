// What kotlinc, scalac and the JVM say of each case. A whole file of cases is one library, with a package for each.
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { cacheFolder, toolJars } from '../../../scripts/maven-tools.js'
import { packageOf, type Case } from '../../cases/case-file.js'
import { writeFiles } from '../../support/files.js'
import { quickJvm } from '../../support/java.js'
import { projectRoot } from '../../support/product.js'
import { compilers, type Compiler, type Toolchain } from './compilers.js'

const program = join(projectRoot, 'test/languages/cases/Judge.java')

export interface Judged {
  readonly old: string
  readonly new: string
  readonly classpath: string[]
  /** "binary source", "binary", "source" or "". */
  breaksOf(name: string): string
}

const clientOf = (name: string) => packageOf(name).replace('cases.', 'clients.')

/** The answers are kept in .cache by the hash of all that decides them. */
export function judgeCases(cases: readonly Case[], toolchain: Toolchain): Judged {
  const { library, client, tool, classpath } = toolchain
  const files = {
    old: sourcesOf(cases, 'old', library),
    new: sourcesOf(cases, 'new', library),
    client: sourcesOf(cases, 'client', client),
  }
  const key = JSON.stringify([files, toolchain, compilers, readFileSync(program, 'utf8')])
  const folder = join(cacheFolder, 'languages', createHash('sha256').update(key).digest('hex').slice(0, 16))
  const at = (name: string) => join(folder, name)
  const path = (...names: string[]) => [...names.map(at), ...classpath].join(delimiter)
  const compile = (compiler: Compiler, section: keyof typeof files, to: string, ...against: string[]) => {
    const sources = Object.keys(files[section]).map((name) => at(`sources/${section}/${name}`))
    return [compiler, ...compilers[compiler].flags, '-cp', path(...against), '-d', at(to), ...sources]
  }
  const mainClasses = cases.map(({ name }) => `${clientOf(name)}.${compilers[client].mainClass}`)
  const steps = {
    'compile-old': compile(library, 'old', 'old'),
    'compile-new': compile(library, 'new', 'new'),
    'compile-client': compile(client, 'client', 'client', 'old'),
    'run-old': ['run', path('client', 'old'), ...mainClasses],
    'run-new': ['run', path('client', 'new'), ...mainClasses],
    // scalac stops after the first phase that has errors, and its source is not judged.
    ...(client === 'kotlinc' && { recompile: compile(client, 'client', 'recompiled', 'new') }),
  }

  if (!existsSync(at('done'))) {
    rmSync(folder, { recursive: true, force: true })
    for (const [section, sources] of Object.entries(files)) {
      mkdirSync(at(section), { recursive: true })
      writeFiles(at(`sources/${section}`), sources)
    }
    writeFiles(
      folder,
      Object.fromEntries(Object.entries(steps).map(([name, lines]) => [name, lines.join('\n')])),
    )
    const args = [...quickJvm, '-cp', toolJars(tool).join(delimiter), program, ...Object.keys(steps).map(at)]
    const run = spawnSync('java', args, { encoding: 'utf8' })
    if (run.status !== 0)
      throw new Error(`The judge failed, see ${folder}: ${run.error?.message ?? run.stderr}`)
    writeFileSync(at('done'), '')
  }

  const logOf = (step: string) => (step in steps ? readFileSync(at(`${step}.log`), 'utf8') : '')
  for (const step of ['compile-old', 'compile-new', 'compile-client', 'run-old'])
    if (logOf(step).includes('STEP FAILED')) throw new Error(`${step} failed:\n${logOf(step)}`)
  const [ran, recompiled] = [logOf('run-new'), logOf('recompile').replaceAll('\\', '/')]
  return {
    old: at('old'),
    new: at('new'),
    classpath,
    breaksOf: (name) =>
      [
        ran.includes(`unlinked ${clientOf(name)}.`) && 'binary',
        new RegExp(`/${name}/Client\\.kt:\\d+:\\d+: error`).test(recompiled) && 'source',
      ]
        .filter(Boolean)
        .join(' '),
  }
}

function sourcesOf(cases: readonly Case[], section: string, compiler: Compiler) {
  const files = cases.flatMap(({ name, sections }) => {
    const isClient = section === 'client'
    const head = isClient
      ? `package ${clientOf(name)}\nimport ${packageOf(name)}.${compiler === 'kotlinc' ? '*' : '_'}`
      : `package ${packageOf(name)}`
    const source = sections[section]
    if (compiler === 'javac') return javaFiles(name, head, source)
    const { extension } = compilers[compiler]
    // A line such as `// Other.kt` starts another file.
    const [first, ...rest] = source.split(/^\/\/ (\w+\.(?:kt|scala))$/m)
    const others = rest.flatMap((file, index) => (index % 2 === 0 ? [[file, rest[index + 1]]] : []))
    return [[`${isClient ? 'Client' : 'Library'}.${extension}`, first], ...others].map(([file, text]) => [
      `${name}/${file}`,
      `${head}\n${text}\n`,
    ])
  })
  return Object.fromEntries(files) as Record<string, string>
}

/** Each line that is not indented starts a type. One that ends in `package` holds the annotations of the package. */
function javaFiles(name: string, head: string, source: string) {
  const imports = 'import java.util.*; import java.util.function.*; import org.jspecify.annotations.*;'
  return source.split(/\n(?=[^\s}])/).map((unit) => {
    if (unit.endsWith(' package'))
      return [`${name}/package-info.java`, `${unit.replace(/package$/, head)}; ${imports}`]
    return [
      `${name}/${/(?:class|interface|record) (\w+)/.exec(unit)?.[1]}.java`,
      `${head}; ${imports}\n${unit}`,
    ]
  })
}
