import { successorOf } from '../api/hierarchy/successors.js'
import type { ClassFile } from '../classfile/model.js'
import { compareMembers } from './compare-members.js'
import type { Pass } from './compare-types.js'
import { Findings } from './findings.js'
import { pairTypes } from './pairs/type-pair.js'
import { everything, collectNames } from './scope.js'

/** Whether source that named a removed class still compiles with the class that its names now mean. */
export function successorServes({ versions, edits }: Pass, removed: ClassFile): boolean {
  const name = successorOf(versions, removed.name)
  const successor = name === undefined ? undefined : versions.new.hierarchy.find(name)
  if (!successor) return false
  // The removal is the one change that is reported, so these findings are only counted.
  const findings = new Findings()
  const scope = everything(versions)
  const type = pairTypes(versions, removed, successor)
  for (const on of ['type-kind', 'kept-type'] as const) findings.apply(on, type, () => ({ cause: '' }))
  const names = collectNames((kind) => [removed, successor].flatMap((file) => scope.namesIn(file.name)[kind]))
  compareMembers({ type, supertypes: [], constructorCause: undefined, edits, findings, scope }, names)
  return !findings.all.some(({ impacts }) => impacts.some(({ kind }) => kind === 'source'))
}
