// How code uses its links. A call, a write and a `new` each fail in ways of their own (JVMS 6.5).
import { splitDescriptor } from '../descriptor.js'
import { withDots } from '../names.js'
import { Tag, type ConstantPool } from '../parse/constant-pool.js'
import { linkAt } from './links.js'
import type { Body, Code, Link, Operation, Reference } from './model.js'

const firstOpcode = 178
// prettier-ignore
const byOpcode: readonly Operation[] = [
  'getstatic', 'putstatic', 'getfield', 'putfield',
  'invokevirtual', 'invokespecial', 'invokestatic', 'invokeinterface', 'lambda', 'new',
]
// prettier-ignore
const byHandleKind: readonly Operation[] = [
  'class', 'getfield', 'getstatic', 'putfield', 'putstatic',
  'invokevirtual', 'invokestatic', 'invokespecial', 'invokespecial', 'invokeinterface',
]

/** What a constant alone tells. Its instruction gives the operation, where that is missing. */
type Constant = Link & Partial<Reference>

/** `passed` is set for an `invokedynamic`: the constants that it passes to its bootstrap method. */
export function referencesAt(pool: ConstantPool, index: number, passed?: readonly number[]): Constant[] {
  if (passed) {
    const named = passed.flatMap((each) => referencesAt(pool, each))
    return [
      ...named.map((each): Constant => ({ operation: 'class', ...each })),
      ...lambdaAt(pool, index, passed[0] ?? 0),
    ]
  }
  const link = linkAt(pool, index)
  if (!link) return []
  if (pool.tag(index) !== Tag.methodHandle)
    return [{ ...link, onInterface: pool.tag(index) === Tag.interfaceMethod }]
  const at = pool.locate(index, Tag.methodHandle)
  const handle = {
    ...link,
    operation: byHandleKind[pool.bytes[at] ?? 0] ?? 'class',
    onInterface: pool.tag(pool.u2(at + 1)) === Tag.interfaceMethod,
    isHandle: true,
  }
  return link.name === '<init>' ? [classReference(link.owner, 'new'), handle] : [handle]
}

/** A lambda's first argument is the descriptor of the method that it implements. */
function lambdaAt(pool: ConstantPool, index: number, first: number): Constant[] {
  if (pool.tag(first) !== Tag.methodType) return []
  const nameAndType = pool.locate(pool.u2(pool.locate(index, Tag.invokeDynamic) + 2), Tag.nameAndType)
  const owner = classIn(splitDescriptor(pool.text(pool.u2(nameAndType + 2))).result)
  if (owner === undefined) return []
  const descriptor = pool.text(pool.u2(pool.locate(first, Tag.methodType)))
  const name = pool.text(pool.u2(nameAndType))
  return [{ kind: 'method', owner, name, descriptor, operation: 'lambda', onInterface: true }]
}

export function classReference(owner: string, operation: Operation = 'class'): Reference {
  return { kind: 'class', owner, name: '', descriptor: '', operation, onInterface: false, isHandle: false }
}

/** The class in a field's descriptor, also as the element of an array. */
export function classIn(descriptor: string): string | undefined {
  const name = /^\[*L(.+);$/s.exec(descriptor)?.[1]
  return name === undefined ? undefined : withDots(name)
}

/** The body must have been read with `referencesAt`. */
export function codeOf({ steps, handlers }: Body, descriptor: string): Code {
  const references: Reference[] = []
  for (const step of steps) {
    if (step.kind !== 'link') continue
    const operation = byOpcode[step.op - firstOpcode] ?? 'class'
    for (const link of step.links)
      references.push({ operation, onInterface: false, isHandle: false, ...link })
  }
  const returned = returnedBy(steps, references.at(-1), descriptor)
  for (const { catches } of handlers) references.push(classReference(catches))
  return { references, returned }
}

function returnedBy(steps: Body['steps'], last: Reference | undefined, descriptor: string) {
  const [end, before] = [steps.at(-1), steps.at(-2)]
  if (end?.kind !== 'return') return undefined
  if (!before) {
    const { parameters } = splitDescriptor(descriptor)
    return end.at === 1 && parameters.length === 1 ? parameters[0] : undefined
  }
  const length = last?.operation === 'invokeinterface' ? 5 : 3
  if (before.kind !== 'link' || end.at !== before.at + length || !last) return undefined
  if (last.kind === 'class' || last.operation === 'lambda') return undefined
  return last.kind === 'field' ? last.descriptor : splitDescriptor(last.descriptor).result
}
