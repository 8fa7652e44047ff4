import {
  containerOf,
  metaAnnotation,
  metaValue,
  targetsOf,
  valueText,
} from '../../../api/annotation-types.js'
import { takesAll } from '../../../api/types/conversions.js'
import { sameType } from '../../../api/types/types.js'
import { Access, has, type ClassFile } from '../../../classfile/model.js'
import type { KeptMethod, NewMethod } from '../../pairs/method-pairs.js'
import { addition, source, type Rule } from '../../rule.js'
import type { TypePair } from '../../pairs/type-pair.js'

const isAnnotation = (type: TypePair) => has(type.old, Access.annotation) && has(type.new, Access.annotation)

function targetsOnlyIn(file: ClassFile, other: ClassFile): string {
  const others = targetsOf(other)
  return [...targetsOf(file)].filter((target) => !others.has(target)).join(', ')
}

export const annotationTypeRules: Rule<TypePair>[] = [
  {
    id: 'annotation-targets-changed',
    title: 'Targets of an annotation changed',
    event: 'changed',
    explanation: 'A lost target breaks the code that puts the annotation there. A new one is new API.',
    avoid: 'keep every target; with no `@Target`, all declarations are targets',
    reference: 'JLS 9.6.4.1',
    test(type) {
      if (!isAnnotation(type)) return false
      const [lost, gained] = [targetsOnlyIn(type.old, type.new), targetsOnlyIn(type.new, type.old)]
      if (lost) return { impacts: [source('callers')], detail: `no longer allowed on ${lost}` }
      return gained !== '' && { ...addition, detail: `now allowed on ${gained}` }
    },
  },
  {
    id: 'annotation-no-longer-repeatable',
    title: 'Annotation no longer repeatable',
    event: 'changed',
    explanation: 'Code that uses the annotation twice in one place stops compiling.',
    avoid: 'keep `@Repeatable`',
    reference: 'JLS 9.6.3',
    test(type) {
      const before = isAnnotation(type) ? containerOf(type.versions.old, type.old) : undefined
      if (!before) return false
      const after = containerOf(type.versions.new, type.new)
      if (!after) return { impacts: [source('callers')] }
      // The repeated annotations go wherever their container may.
      const lost = after.name === before.name ? '' : targetsOnlyIn(before, after)
      return (
        lost !== '' && { impacts: [source('callers')], detail: `its new container is not allowed on ${lost}` }
      )
    },
  },
  {
    id: 'annotation-now-repeatable',
    title: 'Annotation now repeatable',
    event: 'added',
    explanation: 'The annotation can now be used more than once in one place.',
    test: (type) =>
      isAnnotation(type) &&
      !metaAnnotation(type.old, 'Repeatable') &&
      metaAnnotation(type.new, 'Repeatable') &&
      addition,
  },
  {
    id: 'annotation-retention-changed',
    title: 'Retention of an annotation changed',
    event: 'changed',
    explanation: 'The annotation is kept for another stage. Every use still compiles and links.',
    caution: 'Code that finds the annotation by reflection or in class files may now see something else.',
    reference: 'JLS 9.6.4.2',
    test(type) {
      if (!isAnnotation(type)) return false
      const [before, after] = [type.old, type.new].map((file) => metaValue(file, 'Retention') ?? 'CLASS')
      return before !== after && { otherwise: 'neutral', detail: `was ${before}, now ${after}` }
    },
  },
]

export const elementAdded: Rule<NewMethod> = {
  id: 'annotation-element-added',
  title: 'Required annotation element added',
  event: 'added',
  explanation: 'The new element has no default, so every use of the annotation must now give it a value.',
  avoid: 'give it a default',
  reference: 'JLS 13.5.8',
  test: ({ type, new: element }) =>
    isAnnotation(type) &&
    element.owner === type.new &&
    element.abstract &&
    !element.info.annotationDefault && { impacts: [source('callers')] },
}

export const annotationElementRules: Rule<KeptMethod>[] = [
  {
    id: 'annotation-default-changed',
    title: 'Default of an annotation element changed',
    event: 'changed',
    explanation:
      'Without its default, every use must give the element a value. A new default lets clients leave it out.',
    avoid: 'keep a default',
    reference: 'JLS 13.5.8',
    test({ type, old, new: current }) {
      if (!isAnnotation(type)) return false
      const [before, after] = [old, current].map(
        ({ info }) => info.annotationDefault && valueText(info.annotationDefault),
      )
      if (before === after) return false
      const detail = `default was ${before ?? 'absent'}, now ${after ?? 'absent'}`
      if (after === undefined) return { impacts: [source('callers')], detail }
      if (before === undefined) return { ...addition, detail }
      return {
        otherwise: 'neutral',
        detail,
        caution: 'Uses that leave the element out get the new value, even compiled ones.',
      }
    },
  },
  {
    id: 'annotation-element-type-changed',
    title: 'Annotation element takes fewer values',
    event: 'changed',
    explanation: 'Some values that uses of the annotation could give the element no longer fit its type.',
    avoid: 'keep its type, and add a new element with a default',
    reference: 'JLS 9.7.1',
    test({ type, old, new: current }) {
      const [before, after] = [old.signature.result, current.signature.result]
      if (!isAnnotation(type) || sameType(before, after)) return false
      // A single value stands for an array of one.
      const target = after.kind === 'array' && before.kind !== 'array' ? after.element : after
      return !takesAll(type.client(), before, target) && { impacts: [source('callers')] }
    },
  },
]
