// A Maven reactor whose module `x` is the artifact `lamp-x`, and its release 1.0.0.
import { mainSources, mavenFiles, pom } from '../support/maven-project.js'
import { classesOf, javaClass, type withRepository } from './lamp.js'

type PomOptions = NonNullable<Parameters<typeof pom>[0]>

const parent = (version: string) => `com.acme:lamp-parent:${version}`
const declared = '1.1.0-SNAPSHOT'

/** The one class of a module: `acme.x.Type`. */
export function typeIn(module: string, ...methods: string[]) {
  return javaClass(`acme.${module}.Type`, '', methods)
}

export function aggregator(modules: string[], options: PomOptions = {}) {
  return { 'pom.xml': pom({ coordinates: parent(declared), modules, ...options }) }
}

export function moduleFiles(name: string, sources = typeIn(name, 'on'), options: PomOptions = {}) {
  return {
    [`${name}/pom.xml`]: pom({ coordinates: `:lamp-${name}`, parent: parent(declared), ...options }),
    ...mainSources(sources, name),
  }
}

/** Modules that are as they were released, unless `files` replaces theirs. */
export function reactor(modules: string[], files: Record<string, string> = {}) {
  return mavenFiles(Object.assign(aggregator(modules), ...modules.map((name) => moduleFiles(name)), files))
}

export async function releaseReactor(
  { release }: ReturnType<typeof withRepository>,
  modules: string[],
  aggregatorOptions: PomOptions = { modules },
) {
  await release(
    parent('1.0.0'),
    undefined,
    pom({ coordinates: parent('1.0.0'), packaging: 'pom', ...aggregatorOptions }),
  )
  for (const name of modules) {
    const own = pom({ coordinates: `:lamp-${name}`, parent: parent('1.0.0') })
    await release(`com.acme:lamp-${name}:1.0.0`, classesOf(typeIn(name, 'on')), own)
  }
}
