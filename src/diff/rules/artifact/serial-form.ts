import { typeText } from '../../../api/notation.js'
import { computedSerialId, declaredSerialId, serialFields, serialShape } from '../../../api/serial-form.js'
import type { ClassFile, FieldInfo } from '../../../classfile/model.js'
import { parseFieldSignature } from '../../../classfile/signature.js'
import { firstOf } from '../../../support/text.js'
import type { SerialForm } from '../../artifact/subjects.js'
import type { Rule } from '../../rule.js'

/** The old id, if objects that were stored with it are now refused. A record's id is never compared. */
function lostId({ old, new: current }: SerialForm): bigint | undefined {
  const [before, after] = [declaredSerialId(old), declaredSerialId(current)]
  if (before === 'unknown' || after === 'unknown' || current.recordComponents) return undefined
  if (before === after && (before !== undefined || sameShape(old, current))) return undefined
  const id = before ?? (old.recordComponents ? 0n : computedSerialId(old))
  return id === (after ?? computedSerialId(current)) ? undefined : id
}

function sameShape(a: ClassFile, b: ClassFile): boolean {
  return serialShape(a).join(' ') === serialShape(b).join(' ')
}

/** An `ArrayList` that was stored can be read into a field that is now a `List`. */
function stillFits(form: SerialForm, was: string, is: string): boolean {
  if (was === is || (is === 'Ljava/lang/Object;' && was.length > 1)) return true
  if (was.startsWith('[') && is.startsWith('[')) return stillFits(form, was.slice(1), is.slice(1))
  const nameIn = (descriptor: string) => descriptor.slice(1, -1).replaceAll('/', '.')
  return was.startsWith('L') && is.startsWith('L') && form.isSubclass(nameIn(was), nameIn(is))
}

const typeOf = ({ descriptor }: FieldInfo) => typeText(parseFieldSignature(descriptor))

export const serialFormRules: readonly Rule[] = [
  {
    id: 'serial-version-changed',
    title: 'Serial version changed',
    event: 'changed',
    explanation:
      'A serializable class has another `serialVersionUID`. Where it declares none, the JVM computes one from ' +
      'its members, so that even a new method changes it.',
    avoid: 'declare the old `serialVersionUID`',
    caution: 'Objects that the old version serialized fail to load with `InvalidClassException`.',
    reference: 'Serialization Specification 4.6',
    traits: { ignoresRestOfDeclaration: true, fitsOneLine: true },
    on: 'serial-form',
    test(form) {
      const id = lostId(form)
      if (id === undefined) return false
      const [before, after] = [declaredSerialId(form.old), declaredSerialId(form.new)]
      const keep = `private static final long serialVersionUID = ${id}L;`
      const change = `serialVersionUID was ${before ?? 'computed'}, now ${after ?? 'computed'}`
      const neverDeclared = before === undefined && after === undefined
      return {
        otherwise: 'neutral',
        detail: neverDeclared ? `to keep the old id: ${keep}` : `${change}; to keep it: ${keep}`,
      }
    },
  },
  {
    id: 'serial-field-type-changed',
    title: 'Type of a serialized field changed',
    event: 'changed',
    explanation:
      'A field that is stored with its object, even a private one, no longer takes the stored value.',
    avoid: 'keep the field as it was, and store the new value under another name',
    caution:
      'Objects that the old version serialized fail to load with `InvalidClassException` or `ClassCastException`.',
    reference: 'Serialization Specification 5.6.1',
    traits: { ignoresRestOfDeclaration: true },
    on: 'serial-form',
    test(form) {
      const [before = [], after = []] = [serialFields(form.old), serialFields(form.new)]
      const changes = before.flatMap((old) => {
        const field = after.find(({ name }) => name === old.name)
        if (!field || stillFits(form, old.descriptor, field.descriptor)) return []
        return `${old.name} was ${typeOf(old)}, now ${typeOf(field)}`
      })
      // With another id, the object is refused before its fields are read.
      if (changes.length === 0 || form.isExternalizable || lostId(form) !== undefined) return false
      return { otherwise: 'neutral', detail: firstOf(changes, 3, '; ') }
    },
  },
]
