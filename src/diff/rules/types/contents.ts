// What records, sealed types and serializable classes say about their insides.
import type { Api } from '../../../api/api.js'
import { servesAs } from '../../../api/types/conversions.js'
import { sourceName } from '../../../api/notation.js'
import { Access, has, type ClassFile } from '../../../classfile/model.js'
import { source, subtle, type Rule } from '../../rule.js'

function componentTypes({ generics }: Api, file: ClassFile) {
  const self = generics.inheritedAs(file.name, file.name)
  return file.recordComponents?.map((component) => generics.typeIn(self, file, component))
}

export const typeContentRules: readonly Rule[] = [
  {
    id: 'record-components-changed',
    title: 'Record components changed',
    event: 'changed',
    explanation:
      'A record pattern such as `Point(int x, int y)` lists every component in order, so it stops compiling ' +
      'even if the old constructor and accessors are kept.',
    avoid: 'keep the components, and add a new record for the new shape',
    reference: 'JLS 14.30.1',
    witness: subtle('match-record'),
    on: 'kept-type',
    test(type) {
      const old = componentTypes(type.versions.old, type.old)
      const current = old && componentTypes(type.versions.new, type.new)
      if (!old || !current) return false
      const matches = (was: (typeof old)[number], index: number) => {
        const now = current[index]
        return (
          now !== undefined &&
          (was.kind === 'primitive') === (now.kind === 'primitive') &&
          servesAs(type.client(), now, was)
        )
      }
      if (old.length !== current.length || !old.every(matches)) return { impacts: [source('callers')] }
      const names = type.new.recordComponents?.map(({ name }) => name) ?? []
      const moved = type.old.recordComponents?.some(
        ({ name }, index) => names.includes(name) && names[index] !== name,
      )
      const caution = 'Constructor calls and record patterns still compile, but their values change places.'
      return moved && { otherwise: 'neutral', caution }
    },
  },
  {
    id: 'permitted-subtype-added',
    title: 'Permitted subtype added',
    event: 'added',
    explanation: 'A sealed type permits another subtype.',
    caution:
      'A `switch` over all its subtypes with no `default` stops compiling, and a compiled one throws ' +
      '`MatchException` on the new subtype.',
    reference: 'JLS 13.4.2.1',
    on: 'kept-type',
    test({ versions, old, new: current }) {
      const before = has(old, Access.enum) ? undefined : old.permittedSubclasses
      const added =
        (before &&
          current.permittedSubclasses?.filter(
            (name) => !before.includes(name) && !versions.old.reach.subtypes(old.name).includes(name),
          )) ??
        []
      // Only a client that can name all permitted subtypes can have written an exhaustive switch over them.
      const noticeable = added.some(versions.new.reach.canName) || before?.every(versions.old.reach.canName)
      return (
        added.length > 0 &&
        noticeable && { otherwise: 'addition', detail: `now permits ${added.map(sourceName).join(', ')}` }
      )
    },
  },
]
