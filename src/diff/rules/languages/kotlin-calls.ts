// Changes to how Kotlin source calls a member whose JVM signature stays.
import type { SourceForm, SourceParameter } from '../../../languages/source-form.js'
import type { TypeUse } from '../../../languages/type-use.js'
import type { KotlinPair } from '../../languages/subjects.js'
import { addition, sourceIn, type RuleOn } from '../../rule.js'

const common = {
  event: 'changed',
  traits: { bindsOverrides: true, ignoresRestOfDeclaration: true },
  on: 'kotlin-declaration',
} as const

const namesOf = ({ parameters }: SourceForm) => parameters.map(({ name }) => name)

/** "extension function dim" */
function shapeOf({ kind, name, isExtension }: SourceForm): string {
  return `${isExtension ? 'extension ' : ''}${kind} ${name}`
}

function hasSameShape({ old, new: current }: KotlinPair): boolean {
  return old.kind !== 'class' && shapeOf(old) === shapeOf(current)
}

/** An override has the default values of what it overrides. */
function defaultsOf(form: SourceForm, overridden: readonly SourceForm[]): boolean[] {
  return form.parameters.map((_, index) =>
    [form, ...overridden].some(({ parameters }) => parameters[index]?.hasDefault),
  )
}

/** The parameters that have a default value only in the one version. */
function defaultsOnlyIn(which: 'old' | 'new', pair: KotlinPair): SourceParameter[] {
  const of = (side: 'old' | 'new') => defaultsOf(pair[side], pair.overridden[side])
  const [here, there] = [of(which), of(which === 'old' ? 'new' : 'old')]
  return hasSameShape(pair) ? pair[which].parameters.filter((_, index) => here[index] && !there[index]) : []
}

/** The components of a data class that are now in another position. */
function movedComponents(old: SourceForm | undefined, current: SourceForm | undefined): string[] {
  const after = current?.kind === 'class' ? namesOf(current) : []
  return (old ? namesOf(old) : []).filter((name, index) => after.includes(name) && after[index] !== name)
}

const causeOfReordering = ({ type }: KotlinPair) => `components ${type.old.name}`

const isMutable = ({ name }: TypeUse) => name.startsWith('kotlin.collections.Mutable')
const isReadOnly = (type: TypeUse) => type.name.startsWith('kotlin.collections.') && !isMutable(type)

export const kotlinCallRules: readonly RuleOn<'kotlin-declaration'>[] = [
  {
    id: 'kotlin-parameter-renamed',
    title: 'Kotlin parameter renamed',
    explanation:
      'Kotlin callers can name an argument, as in `dim(percent = 50)`, so a parameter name is API.',
    avoid: 'keep the names of the parameters, and their order',
    reference: 'Kotlin: Named arguments',
    ...common,
    test(pair) {
      const { type, old, new: current, who } = pair
      const after = hasSameShape(pair) ? namesOf(current) : []
      const renamed = namesOf(old).flatMap((name, index) =>
        after[index] === undefined || after[index] === name ? [] : `${name} is now ${after[index]}`,
      )
      if (renamed.length === 0) return false
      const { versions } = type
      const moved = movedComponents(
        versions.old.language(type.old)?.form?.(),
        versions.new.language(type.new)?.form?.(),
      )
      const follows = moved.length > 0 && (old.kind === 'constructor' || old.name === 'copy')
      return {
        impacts: [sourceIn('kotlin', who)],
        detail: renamed.join(', '),
        cause: follows ? causeOfReordering(pair) : undefined,
      }
    },
  },
  {
    id: 'kotlin-components-reordered',
    title: 'Components of data class reordered',
    explanation:
      'Destructuring, as in `val (x, y) = point`, and the constructor go by position. Where the types are the same, ' +
      'such code still compiles and gets the wrong values.',
    avoid: 'keep the order of the properties in the primary constructor',
    reference: 'Kotlin: Destructuring declarations',
    ...common,
    test(pair) {
      const { old, new: current } = pair
      return (
        movedComponents(old, current).length > 0 && {
          impacts: [sourceIn('kotlin', 'callers')],
          detail: `(${namesOf(old).join(', ')}) is now (${namesOf(current).join(', ')})`,
          cause: causeOfReordering(pair),
        }
      )
    },
  },
  {
    id: 'kotlin-default-removed',
    title: 'Kotlin default value removed',
    explanation:
      'Callers that leave the argument out no longer compile. Where the function has other default values, ' +
      'compiled ones still link, and pass null or zero.',
    avoid: 'keep the default value',
    reference: 'Kotlin: Default arguments',
    ...common,
    test(pair) {
      const { old, overloads, who } = pair
      // An overload without that parameter takes those calls, if it needs no more than they gave.
      const hasOverloadWithout = (lost: SourceParameter) => {
        const rest = old.parameters.filter((each) => each !== lost)
        return overloads.some(
          ({ parameters, isExtension }) =>
            isExtension === old.isExtension &&
            parameters.length === rest.length &&
            rest.every(
              ({ name, hasDefault }, index) =>
                parameters[index]?.name === name && (!hasDefault || parameters[index].hasDefault),
            ),
        )
      }
      const lost = defaultsOnlyIn('old', pair)
      // With no default left, compiled callers fail to link, which is reported. With one left, they get a wrong value.
      const stillLinks = pair.new.parameters.some(({ hasDefault }) => hasDefault)
      return (
        lost.some((each) => stillLinks || !hasOverloadWithout(each)) && {
          impacts: [sourceIn('kotlin', who)],
          detail: `${lost.map(({ name }) => name).join(', ')} must now be given`,
        }
      )
    },
  },
  {
    id: 'kotlin-modifier-removed',
    title: 'Kotlin modifier removed',
    explanation:
      'Without `infix`, `operator`, `vararg` or the `fun` of an interface, source can no longer use the short form ' +
      'that it allowed: `a to b`, `a + b`, `of(a, b)` or a lambda.',
    avoid: 'keep the modifier',
    reference: 'Kotlin: Functions',
    ...common,
    test(pair) {
      const lost = modifiersOnlyIn('old', pair)
      return (
        lost.length > 0 && { impacts: [sourceIn('kotlin', pair.who)], detail: `no longer ${lost.join(', ')}` }
      )
    },
  },
  {
    id: 'kotlin-call-form-added',
    title: 'Kotlin short form added',
    explanation:
      'A new default value, `infix`, `operator` or `fun` gives Kotlin source another way to use the declaration.',
    ...common,
    event: 'added',
    test: (pair) => defaultsOnlyIn('new', pair).length + modifiersOnlyIn('new', pair).length > 0 && addition,
  },
  {
    id: 'kotlin-declaration-reshaped',
    title: 'Kotlin declaration reshaped',
    explanation:
      'The JVM sees the same member, but Kotlin source sees another: a function for a property, a parameter for a ' +
      'receiver, or another name behind `@JvmName`.',
    avoid: 'keep the old declaration, and give the new one another `@JvmName`',
    reference: 'Kotlin: Calling Kotlin from Java',
    ...common,
    test: (pair) =>
      pair.old.kind !== 'class' &&
      !hasSameShape(pair) && {
        impacts: [sourceIn('kotlin', pair.who), pair.overridable && sourceIn('kotlin', 'implementers')],
        detail: `${shapeOf(pair.old)} is now ${shapeOf(pair.new)}`,
      },
  },
  {
    id: 'kotlin-property-now-var',
    title: 'Open Kotlin property now var',
    explanation:
      'A `val` cannot override a `var`, so clients that override the property with one no longer compile.',
    avoid: 'keep it a `val`, and add a function that sets it',
    reference: 'Kotlin: Overriding properties',
    ...common,
    test: ({ old, new: current, overridable }) =>
      overridable &&
      old.isAssignable === false &&
      current.isAssignable === true && { impacts: [sourceIn('kotlin', 'implementers')] },
  },
  {
    id: 'kotlin-mutability-changed',
    title: 'Mutability of Kotlin collection changed',
    explanation:
      '`List` and `MutableList` are one class to the JVM. Kotlin callers can no longer change a result that is ' +
      'now read-only, or pass a read-only argument. An override must follow.',
    avoid: 'keep the type',
    reference: 'Kotlin: Collections overview',
    ...common,
    test({ old, new: current, who, overridable }) {
      const turns = (from: TypeUse | undefined, to: TypeUse | undefined) =>
        from !== undefined && to !== undefined && isReadOnly(from) && isMutable(to)
      const [before, after] = [old.types, current.types]
      const asksMore = before.parameters.some((type, index) => turns(type, after.parameters[index]))
      const asksLess = before.parameters.some((type, index) => turns(after.parameters[index], type))
      const [givesMore, givesLess] = [turns(before.result, after.result), turns(after.result, before.result)]
      return (
        (asksMore || asksLess || givesMore || givesLess) && {
          impacts: [
            (asksMore || givesLess) && sourceIn('kotlin', who),
            overridable && (asksMore || asksLess || givesMore) && sourceIn('kotlin', 'implementers'),
          ],
          otherwise: 'addition',
        }
      )
    },
  },
]

/** An override is `infix` or `operator` if what it overrides is. */
function modifiersOnlyIn(which: 'old' | 'new', pair: KotlinPair): string[] {
  const of = (side: 'old' | 'new') =>
    [pair[side], ...pair.overridden[side]].flatMap(({ modifiers }) => modifiers)
  const others = of(which === 'old' ? 'new' : 'old')
  return [...new Set(of(which))].filter((modifier) => !others.includes(modifier))
}
