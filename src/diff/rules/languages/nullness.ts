// Only Kotlin's compiler enforces nullness. Whether that makes a break is for the policy's `languages` to say.
import type { Nullness } from '../../../languages/type-use.js'
import type { NullnessShift } from '../../languages/nullness-shifts.js'
import type { NullnessChange } from '../../languages/subjects.js'
import { neutral, sourceIn, type Hit, type Rule, type RuleOn } from '../../rule.js'

const reference = 'Kotlin: Null safety'

const words: Readonly<Record<Nullness, string>> = {
  'non-null': 'non-null',
  parametric: 'as nullable as its type argument',
  nullable: 'nullable',
  unspecified: 'unspecified',
}

function hurtsCallers({ place, whole }: NullnessShift, { kind }: NullnessChange): boolean {
  // A client both reads and assigns such a field.
  if (kind === 'field') return true
  return whole !== (place === 'result' || place === 'supertype' ? 'narrower' : 'wider')
}

/** An override may narrow the result. Its parameters and bounds must be the very same. */
function hurtsImplementers({ place, whole }: NullnessShift, { kind, overridable }: NullnessChange): boolean {
  if (!overridable || (kind === 'type' && place === 'bound')) return false
  return place !== 'result' || whole !== 'wider'
}

function describe({ label, isNested, from, to }: NullnessShift, { kind }: NullnessChange): string {
  const what = kind === 'field' || kind === 'final-field' ? 'its type' : label
  return `${isNested ? `a type inside ${what}` : what} was ${words[from]}, is now ${words[to]}`
}

function judge(change: NullnessChange, selects: (shift: NullnessShift) => boolean): Hit | false {
  const shifts = change.shifts.filter(selects)
  return (
    shifts.length > 0 && {
      impacts: shifts.flatMap((shift) => [
        hurtsCallers(shift, change) && sourceIn('kotlin', change.who),
        hurtsImplementers(shift, change) && sourceIn('kotlin', 'implementers'),
      ]),
      // A Java library that only annotates has nothing new.
      otherwise: change.isKotlin ? 'addition' : undefined,
      detail: [...new Set(shifts.map((shift) => describe(shift, change)))].join('; '),
    }
  )
}

const wholeType =
  (place: NullnessShift['place'], whole: NullnessShift['whole']) => (change: NullnessChange) =>
    change.kind === 'callable' &&
    judge(change, (shift) => !shift.isNested && shift.place === place && shift.whole === whole)

const common = {
  event: 'changed',
  reference,
  traits: { bindsOverrides: true, ignoresRestOfDeclaration: true },
  on: 'nullness',
} as const

const shiftRules: readonly RuleOn<'nullness'>[] = [
  {
    id: 'result-now-nullable',
    title: 'Result now nullable',
    explanation:
      'The method may now return null, so Kotlin callers must check for that before they use the result.',
    avoid: 'keep the result non-null, and add another method that may return null',
    ...common,
    test: wholeType('result', 'wider'),
  },
  {
    id: 'result-now-non-null',
    title: 'Result now non-null',
    explanation:
      'The method no longer returns null, so a Kotlin override with a nullable result no longer compiles.',
    avoid: 'leave the result nullable where clients can override the method',
    ...common,
    test: wholeType('result', 'narrower'),
  },
  {
    id: 'parameter-now-non-null',
    title: 'Parameter now non-null',
    explanation: 'A parameter no longer takes null, so Kotlin callers that may pass it no longer compile.',
    avoid: 'keep accepting null',
    ...common,
    test: wholeType('parameter', 'narrower'),
  },
  {
    id: 'parameter-now-nullable',
    title: 'Parameter now nullable',
    explanation: 'A parameter now takes null. A Kotlin override must have the very same parameter types.',
    avoid: 'add another method that takes null, where clients can override this one',
    ...common,
    test: wholeType('parameter', 'wider'),
  },
  {
    id: 'field-nullness-changed',
    title: 'Nullness of field changed',
    explanation:
      'Kotlin code that reads the field must now check for null, or code that assigns it can no longer assign null.',
    avoid: 'keep its nullness',
    ...common,
    test: (change) => change.kind.endsWith('field') && judge(change, ({ isNested }) => !isNested),
  },
  {
    id: 'type-argument-nullness-changed',
    title: 'Nullness of type argument changed',
    explanation:
      'A type argument or an array element admits null where it did not, or the reverse. In Kotlin, a ' +
      '`List<String?>` is no `List<String>`, and a `Box<String?>` and a `Box<String>` are unrelated.',
    avoid: 'keep its nullness, and add another member with the new type',
    ...common,
    test: (change) => judge(change, ({ isNested }) => isNested),
  },
  {
    id: 'bound-nullness-changed',
    title: 'Nullness of bound changed',
    explanation:
      'A type parameter no longer takes nullable types such as `String?`. Or it now does, and a Kotlin override ' +
      'must have the very same bounds.',
    avoid: 'keep the bound',
    ...common,
    test: (change) => judge(change, ({ place }) => place === 'bound'),
  },
]

export const nullnessRules: readonly Rule[] = [
  ...shiftRules,
  {
    id: 'null-marking-adopted',
    title: 'Nullness now declared',
    event: 'changed',
    explanation:
      'A mark such as `@NullMarked` now covers API that said nothing of null. All types that it reaches are listed as one change.',
    caution:
      'Kotlin clients that pass null, or ignore a nullable result, against these marks no longer compile.',
    reference: 'JSpecify: Nullness User Guide',
    traits: { ignoresRestOfDeclaration: true },
    on: 'null-marking',
    test: () => ({ ...neutral, detail: 'plain types are now non-null' }),
  },
]
