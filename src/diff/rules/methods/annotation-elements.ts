import { valueText } from '../../../api/annotation-types.js'
import { takesAll } from '../../../api/calls/passing.js'
import { sameType } from '../../../api/types/types.js'
import { addition, obvious, source, type Rule } from '../../rule.js'
import { isAnnotationType } from '../../pairs/type-pair.js'

export const annotationElementRules: readonly Rule[] = [
  {
    id: 'annotation-element-added',
    title: 'Required annotation element added',
    event: 'added',
    explanation: 'The new element has no default, so every use of the annotation must now give it a value.',
    avoid: 'give it a default',
    reference: 'JLS 13.5.8',
    traits: { bindsOverrides: true },
    witness: obvious('annotate'),
    on: 'intruding-method',
    test: ({ type, new: element }) =>
      isAnnotationType(type) &&
      element.owner === type.new &&
      element.abstract &&
      !element.info.annotationDefault && { impacts: [source('callers')] },
  },
  {
    id: 'annotation-default-changed',
    title: 'Default of an annotation element changed',
    event: 'changed',
    explanation:
      'Without its default, every use must give the element a value. A new default lets clients leave it out.',
    avoid: 'keep a default',
    reference: 'JLS 13.5.8',
    traits: { bindsOverrides: true },
    witness: obvious('annotate'),
    on: 'kept-method',
    test({ type, old, new: current }) {
      if (!isAnnotationType(type)) return false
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
    traits: { bindsOverrides: true },
    witness: obvious('annotate'),
    on: 'kept-method',
    test({ type, old, new: current }) {
      const [before, after] = [old.signature.result, current.signature.result]
      if (!isAnnotationType(type) || sameType(before, after)) return false
      // A single value stands for an array of one.
      const target = after.kind === 'array' && before.kind !== 'array' ? after.element : after
      return !takesAll(type.client(), before, target) && { impacts: [source('callers')] }
    },
  },
]
