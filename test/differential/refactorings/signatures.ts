import { erased } from '../generate.js'
import {
  argumentsOf,
  mapTypes,
  type Member,
  primitives,
  rawName,
  substitute,
  variableName,
} from '../library.js'
import { randomBound, randomException, randomType, relatedType } from '../vocabulary.js'
import { editSignature, pickMember, type Refactorings } from './workbench.js'

const isCallable = (candidate: Member) => candidate.kind !== 'field'
const hasParameters = (candidate: Member) => candidate.parameters.length > 0
const isGeneric = (candidate: Member) => candidate.variables.length > 0

function signatureOf({ variables, parameters, type, throws }: Member) {
  return { variables, parameters, type, throws }
}

export const signatureRefactorings: Refactorings = {
  'change-parameter': (bench) =>
    editSignature(bench, hasParameters, ({ parameters }, scope) => {
      const index = bench.random.below(parameters.length)
      return { parameters: parameters.with(index, relatedType(scope, parameters[index])) }
    }),
  'change-result': (bench) =>
    editSignature(
      bench,
      (m) => m.kind === 'method',
      (m, scope) => ({ type: relatedType(scope, m.type) }),
    ),
  'change-field-type': (bench) =>
    editSignature(
      bench,
      (m) => m.kind === 'field',
      (m, scope) => ({ type: relatedType(scope, m.type) }),
    ),
  'add-parameter': (bench) =>
    editSignature(bench, isCallable, (m, scope) => ({
      parameters: [...m.parameters, randomType(scope) + bench.random.pick(['', '...', '...'])],
    })),
  'toggle-varargs': (bench) =>
    editSignature(bench, hasParameters, ({ parameters }) => {
      const last = parameters[parameters.length - 1]
      return {
        parameters: parameters.with(
          -1,
          last.endsWith('...') ? last.replace('...', '[]') : `${last.replace(/\[\]$/, '')}...`,
        ),
      }
    }),
  'add-exception': (bench) =>
    editSignature(bench, isCallable, (m, scope) => ({ throws: [...m.throws, randomException(scope)] })),
  'change-exception': (bench) =>
    editSignature(
      bench,
      (m) => m.throws.length,
      (m, scope) => ({ throws: m.throws.with(0, randomException(scope)) }),
    ),
  'remove-exception': (bench) =>
    editSignature(
      bench,
      (m) => m.throws.length,
      (m) => ({ throws: m.throws.slice(1) }),
    ),
  'make-method-generic': (bench) =>
    editSignature(bench, isCallable, (m) => {
      const types = [...m.parameters, m.type, ...m.throws].map((text) => text.replace(/\[\]|\.\.\./g, ''))
      const chosen = bench.random.pick(
        [...types, ...types.flatMap(argumentsOf)].filter((t) => ![...primitives, 'void'].includes(t)),
      )
      const bound = chosen.replace(/^\? (extends )?/, '').replace(/^(\?|super .*|Object)$/, '')
      const everywhere = bench.random.chance(0.6)
      let seen = 0
      const generic = mapTypes({ ...m, variables: [] }, (text) =>
        text.includes(chosen) && (everywhere || seen++ === 0) ? text.replace(chosen, 'X') : text,
      )
      return { ...signatureOf(generic), variables: [...m.variables, bound ? `X extends ${bound}` : 'X'] }
    }),
  'make-result-generic': (bench) =>
    editSignature(
      bench,
      (m) => m.kind === 'method' && argumentsOf(m.type).length === 1,
      (m) => ({ type: `${rawName(m.type)}<X>`, variables: [...m.variables, 'X'] }),
    ),
  'replace-method-variable': (bench) =>
    editSignature(bench, isGeneric, (m) => {
      const [declaration, ...variables] = m.variables
      const name = variableName(declaration)
      const bound = declaration.slice(name.length).replace(/^ extends |<.*| &.*/g, '') || 'Object'
      const wildcard = bench.random.pick([bound, bound === 'Object' ? '?' : `? extends ${bound}`])
      const replace = (text: string) =>
        substitute(text.replaceAll(`<${name}>`, `<${wildcard}>`), new Map([[name, bound]]))
      return signatureOf(mapTypes({ ...m, variables }, replace))
    }),
  'change-method-bound': (bench) =>
    editSignature(bench, isGeneric, (m) => ({
      variables: m.variables.with(0, randomBound(bench.random, variableName(m.variables[0]))),
    })),
  'reorder-method-variables': (bench) =>
    editSignature(
      bench,
      (m) => m.variables.length > 1,
      (m) => ({ variables: m.variables.toReversed() }),
    ),
  'rename-method-variable': (bench) =>
    editSignature(bench, isGeneric, (m) => {
      const names = new Map([['U', bench.random.pick(['R', 'T'])]])
      return signatureOf(mapTypes(m, (text) => substitute(text, names)))
    }),
  'erase-signature'(bench) {
    const { owner, member } = pickMember(bench)
    Object.assign(member, erased(member, owner))
  },
}
