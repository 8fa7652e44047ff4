import type { Api } from '../../../api/api.js'
import { isInterface } from '../../../api/hierarchy/hierarchy.js'
import { resolveMethod } from '../../../api/members/linking.js'
import { Access, has, type ClassFile, type MethodInfo } from '../../../classfile/model.js'
import { binary, subtle, type Rule } from '../../rule.js'

function declaresBody(api: Api, file: ClassFile, { name, descriptor }: MethodInfo): boolean {
  const overloads = api.declaredMethods(file, name)
  return overloads.some(({ info }) => info.descriptor === descriptor && !has(info, Access.abstract))
}

export const bridgeRules: readonly Rule[] = [
  {
    id: 'method-bridge-removed',
    title: 'Bridge method removed',
    event: 'changed',
    explanation:
      'A functional interface no longer redeclares its method, so javac no longer gives it the bridge from the ' +
      "supertype's signature. Compiled lambdas rely on that bridge when they are called through the supertype.",
    avoid: 'keep the declaration in the interface, with `@Override`',
    reference: 'JLS 15.12.4.5',
    traits: { bindsOverrides: true },
    witness: subtle('write-lambda'),
    on: 'kept-method',
    test({ type, old, new: current, linkFailure }) {
      if (linkFailure || !type.open || !isInterface(type.old) || !old.abstract || !current.abstract)
        return false
      const { old: before, new: after } = type.versions
      const isLost = ({ owner, info }: (typeof old.overridden)[number]) =>
        declaresBody(before, type.old, info) &&
        after.hierarchy.lineage(type.new.name).has(owner.name) &&
        resolveMethod(after, type.new, info.name, info.descriptor) !== undefined &&
        !after.memberIndex.of(type.new, info.name).some((file) => declaresBody(after, file, info))
      return (
        old.overridden.some(isLost) &&
        before.functionalMethod(type.old.name) !== undefined && {
          impacts: [binary('implementers', 'AbstractMethodError')],
        }
      )
    },
  },
]
