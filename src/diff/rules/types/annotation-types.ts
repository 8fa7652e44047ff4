import { containerOf, metaAnnotation, metaValue, targetsOf } from '../../../api/annotation-types.js'
import type { ClassFile } from '../../../classfile/model.js'
import { addition, obvious, source, type Rule } from '../../rule.js'
import { isAnnotationType } from '../../pairs/type-pair.js'

function targetsOnlyIn(file: ClassFile, other: ClassFile): string {
  const others = targetsOf(other)
  return [...targetsOf(file)].filter((target) => !others.has(target)).join(', ')
}

export const annotationTypeRules: readonly Rule[] = [
  {
    id: 'annotation-targets-changed',
    title: 'Targets of an annotation changed',
    event: 'changed',
    explanation: 'A lost target breaks the code that puts the annotation there. A new one is new API.',
    avoid: 'keep every target; with no `@Target`, all declarations are targets',
    reference: 'JLS 9.6.4.1',
    witness: obvious('annotate'),
    on: 'kept-type',
    test(type) {
      if (!isAnnotationType(type)) return false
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
    traits: { ignoresRestOfDeclaration: true },
    witness: obvious('annotate-twice'),
    on: 'kept-type',
    test(type) {
      const before = isAnnotationType(type) ? containerOf(type.versions.old, type.old) : undefined
      if (!before) return false
      const after = containerOf(type.versions.new, type.new)
      if (!after) return { impacts: [source('callers')] }
      // `@Tag @Tag` compiles to one `@Tags`, so it is allowed only where that container is.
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
    traits: { ignoresRestOfDeclaration: true },
    on: 'kept-type',
    test: (type) =>
      isAnnotationType(type) &&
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
    on: 'kept-type',
    test(type) {
      if (!isAnnotationType(type)) return false
      const [before, after] = [type.old, type.new].map((file) => metaValue(file, 'Retention') ?? 'CLASS')
      return before !== after && { otherwise: 'neutral', detail: `was ${before}, now ${after}` }
    },
  },
]
