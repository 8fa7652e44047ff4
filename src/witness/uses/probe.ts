import type { Api } from '../../api/api.js'
import { TypeScope } from '../../api/types/subtyping.js'
import type { ClassFile } from '../../classfile/model.js'
import type { Finding } from '../../diff/finding.js'
import { pairTypes, type TypePair } from '../../diff/pairs/type-pair.js'
import type { Versions } from '../../diff/versions.js'
import type { Audience, BreakKind } from '../../model/rule.js'
import type { ClientClass } from '../java/client-class.js'

/** A finding, with the type through which clients meet it. */
export interface Target {
  readonly versions: Versions
  readonly finding: Finding
  readonly file: ClassFile
}

/** One class that uses the old version in one way. */
export interface Probe {
  readonly who: Audience
  /** The kinds of break that it is expected to show. A proof may try it for others too. */
  readonly shows: readonly BreakKind[]
  /** Knows the bounds of the type variables that it uses. */
  readonly scope: TypeScope
  write(client: ClientClass): void
}

export type Probes = (target: Target) => Iterable<Probe>

export const bothKinds: readonly BreakKind[] = ['binary', 'source']

/** Where the type's own variables are declared. */
export function scopeOf(api: Api, file: ClassFile): TypeScope {
  return new TypeScope(api, api.generics.parametersOf(file.name))
}

export function probe(
  { versions, file }: Target,
  who: Audience,
  write: Probe['write'],
  shows = bothKinds,
): Probe {
  return { who, shows, scope: scopeOf(versions.old, file), write }
}

export function typePairOf({ versions, file }: Target): TypePair | undefined {
  const current = versions.new.hierarchy.find(file.name)
  return current && pairTypes(versions, file, current)
}

/** Whether the type is written raw: first not, and then so, if it is generic. */
export function rawness({ versions, file }: Target): boolean[] {
  return versions.old.generics.parametersOf(file.name).length > 0 ? [false, true] : [false]
}
