// What a declaration says of null to a Kotlin client, whether it is written in Kotlin or in annotated Java.
import type { ClassFile } from '../../classfile/model.js'
import { maySpeakOfNull, scopesAround } from '../../languages/marks.js'
import { nullnessReader } from '../../languages/readers.js'
import type { DeclaredTypes, TypeUse } from '../../languages/type-use.js'
import { memo, once } from '../../support/memo.js'
import type { Api } from '../api.js'
import { sourceSignature } from '../types/generics.js'
import type { Member } from './member.js'
import type { Method } from './members.js'

export class Nullness {
  // A dependency's package is not looked into, since that would fetch it.
  private readonly own = {
    find: (name: string) => this.api.ownClass(name),
  }
  private readonly java = once(() => new (nullnessReader().JavaNullness)(this.own))

  constructor(private readonly api: Api) {}

  /** False only if the class says nothing of null. It loads no reader. */
  readonly mayBeStatedIn = memo((file: ClassFile): boolean => {
    const view = this.api.language(file)
    return view ? view.form !== undefined : scopesAround(file, this.own).some(maySpeakOfNull)
  })

  ofClass(file: ClassFile): DeclaredTypes | undefined {
    const view = this.api.language(file)
    return view ? view.form?.()?.types : this.java().ofClass(file)
  }

  /** A Java method that says nothing has the nullness of the one that it overrides. */
  ofMember(member: Member | Method): DeclaredTypes | undefined {
    const own = this.declaredBy(member)
    if (!own || member.language || !('overridden' in member)) return own
    const above = member.overridden.flatMap(
      (each) => (this.mayBeStatedIn(each.owner) && this.declaredBy(each)) || [],
    )
    return {
      ...own,
      parameters: own.parameters.map((type, index) =>
        inherit(
          type,
          above.map(({ parameters }) => parameters[index]),
        ),
      ),
      result:
        own.result &&
        inherit(
          own.result,
          above.map(({ result }) => result),
        ),
    }
  }

  private declaredBy({ owner, info, language }: Member): DeclaredTypes | undefined {
    return language ? language.form?.()?.types : this.annotatedIn(owner)(info)
  }

  private readonly annotatedIn = memo((owner: ClassFile) =>
    memo((info: Member['info']) =>
      'exceptions' in info
        ? this.java().ofMethod(owner, info, sourceSignature(owner, info))
        : this.java().ofField(owner, info),
    ),
  )
}

function inherit(type: TypeUse, above: readonly (TypeUse | undefined)[]): TypeUse {
  const stated = above.find((each) => each?.nullness === 'nullable' || each?.nullness === 'non-null')
  return type.nullness === 'unspecified' && stated ? { ...type, nullness: stated.nullness } : type
}
