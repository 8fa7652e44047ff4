import { addMember } from '../generate.js'
import { type Member, member, primitives } from '../library.js'
import { randomType, relatedType, scopeOf } from '../vocabulary.js'
import { editSignature, pickMember, pickType, type Refactorings, remove } from './workbench.js'

const isMethod = (candidate: Member) => candidate.kind === 'method'

export const memberRefactorings: Refactorings = {
  'add-member': (bench) => addMember(bench.random, bench.library, pickType(bench)),
  'remove-member'(bench) {
    const { owner, member } = pickMember(bench)
    remove(owner.members, member)
  },
  'rename-member': (bench) =>
    editSignature(
      bench,
      (m) => m.kind !== 'constructor',
      () => ({ name: 'shine' }),
    ),
  'add-overload'(bench) {
    const { owner, member } = pickMember(bench, (m) => m.kind !== 'field')
    const scope = scopeOf(bench.random, bench.library, owner, member)
    const parameters =
      member.parameters.length > 0 ? member.parameters.map((p) => relatedType(scope, p)) : [randomType(scope)]
    owner.members.push({ ...structuredClone(member), id: 'overload', parameters, abstract: false })
  },
  'add-abstract-method'(bench) {
    const owner = pickType(bench, (each) => each.kind === 'interface' || each.abstract)
    const access =
      owner.kind === 'interface' ? 'public' : bench.random.pick(['public', 'protected', ''] as const)
    owner.members.push(member({ id: 'owed', name: 'reset', abstract: true, access }))
  },
  'add-constructor'(bench) {
    const access = bench.random.pick(['public', 'protected', '', 'private'] as const)
    const parameters = bench.random.pick([[], [], ['int'], ['String...']])
    pickType(bench, (each) => each.kind === 'class').members.push(
      member({ id: 'new', kind: 'constructor', access, parameters }),
    )
  },
  'declare-object-method'(bench) {
    const owner = pickType(bench)
    const method = bench.random.pick<Partial<Member>>([
      { name: 'toString', type: 'String' },
      { name: 'equals', type: 'boolean', parameters: ['Object'] },
      { name: 'clone', type: 'Object', throws: ['CloneNotSupportedException'] },
      { name: 'clone', type: 'Object', access: 'protected' },
    ])
    const abstract = owner.kind === 'interface' || (owner.abstract && bench.random.chance(0.5))
    owner.members.push(
      member({ id: 'object', ...method, abstract, final: !abstract && bench.random.chance(0.3) }),
    )
  },
  'change-access'(bench) {
    const access = bench.random.pick(['public', 'protected', 'protected', '', 'private'] as const)
    editSignature(
      bench,
      (m) => m.access !== access,
      () => ({ access }),
    )
  },
  'toggle-final'(bench) {
    const { member } = pickMember(
      bench,
      (m, owner) => m.kind !== 'constructor' && !m.abstract && owner.kind !== 'interface',
    )
    member.final = !member.final
  },
  'toggle-static': (bench) =>
    editSignature(
      bench,
      (m) => m.kind !== 'constructor',
      (m) => ({ static: !m.static, abstract: false }),
    ),
  'toggle-abstract'(bench) {
    const { member } = pickMember(
      bench,
      (m, owner) => isMethod(m) && !m.static && (owner.kind === 'interface' || owner.abstract),
    )
    member.abstract = !member.abstract
  },
  'toggle-constant'(bench) {
    const { member } = pickMember(
      bench,
      (m) => m.kind === 'field' && [...primitives, 'String'].includes(m.type),
    )
    member.constant = !member.constant
    member.final = true
  },
  'hide-field'(bench) {
    const { owner, member } = pickMember(bench, (m) => m.kind === 'field')
    const other = pickType(bench, (each) => each !== owner)
    const type = bench.random.chance(0.5)
      ? member.type
      : relatedType(scopeOf(bench.random, bench.library, other, member), member.type)
    other.members.push({
      ...member,
      id: 'twin',
      type,
      access: bench.random.pick([member.access, 'public', 'private'] as const),
    })
  },
}
