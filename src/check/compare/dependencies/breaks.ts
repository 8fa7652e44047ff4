import { parentsFirst } from '../../../api/hierarchy/graph.js'
import { shortName } from '../../../api/notation.js'
import type { Library } from '../../../classfile/model.js'
import { ruleInfo } from '../../../diff/catalogue.js'
import { compareLibraries, type ResolvedEdition } from '../../../diff/compare.js'
import type { Jdks } from '../../../jdk/jdk.js'
import { groupBy } from '../../../support/group-by.js'

/** What a dependency's new version breaks in some of its types: "Plug.pull(): method removed". */
export function breaksIn(old: Library, current: Library, types: readonly string[], jdks: Jdks): string[] {
  if (old === current) return []
  const { findings } = compareLibraries(narrowed(old, types), narrowed(current, types), jdks)
  const breaks = findings.flatMap(({ nature, uncertain, rule, cause, ...sides }) => {
    const declaration = sides.old ?? sides.new
    if (nature !== 'break' || uncertain || !declaration || !types.includes(declaration.type)) return []
    const symbol = [shortName(declaration.type), declaration.member].filter(Boolean).join('.')
    return { cause, text: `${symbol}: ${(ruleInfo(rule)?.title ?? rule).toLowerCase()}` }
  })
  return [...groupBy(breaks, ({ cause }) => cause).values()].map(([{ text }]) => text)
}

/** The JAR as if it held only these types and what they need, which spares comparing the thousands of others. */
function narrowed(library: Library, types: readonly string[]): ResolvedEdition {
  const all = library.classes()
  const around = (name: string) => {
    const file = all.find(name)
    return file ? [...file.supertypes, file.nesting?.outer ?? []].flat() : []
  }
  const names = new Set(parentsFirst(types, around).filter((name) => all.find(name)))
  const classes = {
    names: [...names],
    find: (name: string) => (names.has(name) ? all.find(name) : undefined),
    sameBytes: () => false,
  }
  const bare = {
    manifest: new Map(),
    releases: [],
    module: undefined,
    archive: { names: [], read: () => undefined },
  }
  return { library: { ...library, ...bare, classes: () => classes }, dependencies: all }
}
