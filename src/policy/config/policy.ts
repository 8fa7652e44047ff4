import type { Level } from '../../model/level.js'
import type { Language } from '../../model/rule.js'
import { glob, type Matcher } from './pattern.js'
import { presets } from './presets.js'
import type { AcceptEntry, PolicyFile, PromiseEntry } from './schema.js'
import { compileMark, type Mark } from '../marks/selector.js'
import { listOf, type ApiPromise, type PresetName } from './vocabulary.js'

/** A preset, or the user's file on top of one. */
export interface PolicyLayer {
  readonly content: PolicyFile
  /** "file:line" of an entry. Presets have none, and their entries never draw a warning. */
  readonly where?: (path: readonly PropertyKey[]) => string
}

export interface ConventionSetting {
  readonly severity: 'off' | 'warn' | 'error'
  readonly subtypeOf: readonly string[]
}

export type Acceptance = AcceptEntry & { readonly where: string }

export interface Policy {
  /** Where the policy file is or would be, from the root of the repository. */
  readonly file: string
  readonly default: ApiPromise
  /** Of equally near marks, the last wins. */
  readonly marks: readonly Mark[]
  /** The same marks as they are written. */
  readonly promises: readonly PromiseEntry[]
  readonly compatibility: 'binary' | 'source' | 'both'
  /** Whose source must keep compiling. Without it, that depends on the language of each class. */
  readonly languages: readonly Language[] | undefined
  readonly ruleLevels: readonly {
    readonly pattern: string
    readonly matches: Matcher
    readonly level: Level
  }[]
  readonly modules: readonly string[]
  readonly baselines: Readonly<Record<string, string>>
  readonly dependents: readonly string[]
  readonly sharedVersion: boolean
  readonly acceptInPatch: boolean
  readonly conventions: ReadonlyMap<string, ConventionSetting>
  readonly accept: readonly Acceptance[]
  /** About the file itself. */
  readonly warnings: readonly string[]
}

export function resolvePolicy(file: string, preset: PresetName, own?: PolicyLayer): Policy {
  const layers = [...presetChain(preset), ...(own ? [own] : [])]
  const last = <Key extends keyof PolicyFile>(key: Key) =>
    layers.findLast(({ content }) => content[key] !== undefined)?.content[key]
  const baseline = last('baseline') ?? {}
  return {
    file,
    warnings: [],
    default: last('default') ?? 'stable',
    marks: layers.flatMap(({ content, where }) =>
      (content.promises ?? []).map((entry, index) => compileMark(entry, where?.(['promises', index]))),
    ),
    promises: layers.flatMap(({ content }) => content.promises ?? []),
    compatibility: last('compatibility') ?? 'both',
    languages: last('languages'),
    ruleLevels: layers
      .flatMap(({ content }) => Object.entries(content.rules ?? {}))
      .map(([pattern, level]) => ({ pattern, matches: glob(pattern), level })),
    modules: listOf(last('modules')),
    baselines: typeof baseline === 'string' ? { '*': baseline } : baseline,
    dependents: listOf(last('dependents')),
    sharedVersion: last('shared-version') ?? false,
    acceptInPatch: last('accept-in-patch') ?? true,
    conventions: mergeConventions(layers),
    accept: layers.flatMap(({ content, where }) =>
      (content.accept ?? []).map((entry, index) => ({ ...entry, where: where?.(['accept', index]) ?? file })),
    ),
  }
}

function presetChain(name: PresetName): PolicyLayer[] {
  const content = presets[name]
  return [...(content.extends ? presetChain(content.extends) : []), { content }]
}

/** A bare severity keeps the preset's scope, so that `final-class: error` does not spread to every class. */
function mergeConventions(layers: readonly PolicyLayer[]): Map<string, ConventionSetting> {
  const merged = new Map<string, ConventionSetting>()
  for (const [name, value] of layers.flatMap(({ content }) => Object.entries(content.conventions ?? {}))) {
    if (typeof value === 'string')
      merged.set(name, { severity: value, subtypeOf: merged.get(name)?.subtypeOf ?? [] })
    else if (value) merged.set(name, { severity: value.severity, subtypeOf: listOf(value['subtype-of']) })
  }
  return merged
}

/** Whether `group:artifact` promises anything. It chooses among a build's modules; given JARs are always judged. */
export function coversModule(policy: Policy, name: string): boolean {
  const included = policy.modules.filter((pattern) => !pattern.startsWith('!'))
  const excluded = policy.modules.filter((pattern) => pattern.startsWith('!'))
  return (
    (included.length === 0 || included.some((pattern) => namesModule(pattern, name))) &&
    !excluded.some((pattern) => namesModule(pattern.slice(1), name))
  )
}

/** The baseline that the policy pins for `group:artifact`. Of several patterns that match, the last wins. */
export function pinnedBaseline(policy: Policy, name: string): string | undefined {
  return Object.entries(policy.baselines).findLast(([pattern]) => namesModule(pattern, name))?.[1]
}

function namesModule(pattern: string, name: string): boolean {
  return glob(pattern)(pattern.includes(':') ? name : name.slice(name.indexOf(':') + 1))
}
