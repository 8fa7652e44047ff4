import { join } from 'node:path'
import { openClasspath } from '../../src/classfile/classpath.js'
import { openJdks } from '../../src/jdk/jdk.js'
import { openLibrary } from '../../src/classfile/library.js'
import { compareLibraries } from '../../src/diff/compare.js'
import { symbolOf } from '../../src/policy/accept-entry.js'
import { judgeModule, type ModuleToJudge } from '../../src/policy/judge.js'
import type { ModuleReport } from '../../src/model/report.js'
import { openSources } from '../../src/source/index.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { compile, compileJar } from '../support/java.js'
import { policyOf } from './policy-file.js'

/**
 * Both versions of a library, by class name. `«old|new»` marks what differs, and a file that is empty on one side
 * is not in that version.
 */
type Types = Record<string, string>

function sourcesOf(types: Types, side: 1 | 2, imports: string) {
  const files = Object.entries(types).flatMap(([name, both]) => {
    const body = both.replace(/«([^|»]*)\|([^»]*)»/g, `$${side}`)
    const header = `package ${name.replace(/\.[^.]+$/, '')}; ${imports}`
    const text = name.endsWith('package-info') ? `${body} ${header}` : `${header} ${body}`
    return body.trim() ? [[`${name.replaceAll('.', '/')}.java`, text]] : []
  })
  return Object.fromEntries(files) as Types
}

export async function scenario(
  types: Types,
  { dependency, imports = '' }: { dependency?: Types; imports?: string } = {},
) {
  const classpath = dependency ? [compile(sourcesOf(dependency, 1, ''))] : []
  const [old, current] = await Promise.all(
    ([1, 2] as const).map(async (side) => {
      const files = sourcesOf(types, side, imports)
      const root = tempFolder()
      return {
        library: openLibrary(await compileJar(files, { classpath })),
        dependencies: openClasspath(classpath),
        sources: openSources([writeFiles(join(root, 'src'), files)], root),
      }
    }),
  )
  const comparison = compareLibraries(old, current, openJdks())
  return async (
    yaml: string,
    { exhaustive, ...options }: Partial<ModuleToJudge> & { exhaustive?: boolean } = {},
  ) =>
    judgeModule({
      name: 'com.acme:lamp',
      baselineVersion: '1.4.2',
      version: '1.5.0-SNAPSHOT',
      comparison: exhaustive ? compareLibraries(old, current, openJdks(), { exhaustive }) : comparison,
      policy: options.policy ?? (await policyOf(yaml)),
      oldSources: async () => old.sources,
      newSources: async () => current.sources,
      ...options,
    })
}

export type Judge = Awaited<ReturnType<typeof scenario>>

const short = (symbol: string) => symbol.replace(/^([a-z]\w*\.)+(?=[A-Z])/, '')

/** "Lamp#dim(int) method-removed major", for the symbols that start with `prefix`. */
export function verdicts({ changes }: ModuleReport, prefix = '') {
  return changes
    .map((change) => `${short(symbolOf(change))} ${change.rule} ${change.level}`)
    .filter((line) => line.startsWith(prefix))
    .sort()
}

export function changeTo({ changes }: ModuleReport, symbol: string) {
  return changes.find((change) => short(symbolOf(change)) === symbol)
}

/** "Lamp#dim(int)" for each violation of the convention. */
export function breaches({ violations = [] }: ModuleReport, convention: string) {
  return violations
    .filter((each) => each.convention === convention)
    .map((each) => short(symbolOf(each)))
    .sort()
}

export const apiGuardian = {
  'org.apiguardian.api.API': `@java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME)
    public @interface API { Status status(); enum Status { INTERNAL, DEPRECATED, EXPERIMENTAL, MAINTAINED, STABLE } }`,
}

export const apiGuardianImports =
  'import org.apiguardian.api.API; import static org.apiguardian.api.API.Status.*;'
