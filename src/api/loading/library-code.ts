import type { Body, Link, Step } from '../../classfile/code/model.js'
import type { ClassFile, ClassLookup, FieldInfo, MethodInfo } from '../../classfile/model.js'
import { memo } from '../../support/memo.js'
import { parentsFirst } from '../hierarchy/graph.js'

/** A method or field, with the class that declares it. */
export interface Owned<Info> {
  readonly owner: ClassFile
  readonly info: Info
}

const noBody: Body = { steps: [], handlers: [] }

/** A library's own classes, with their code. It never looks at a dependency, so it causes no download. */
export class LibraryCode {
  constructor(readonly classes: ClassLookup) {}

  /** The class, then those of its supertypes that are the library's. */
  readonly ancestry = memo((name: string): readonly ClassFile[] =>
    parentsFirst([name], (type) => this.classes.find(type)?.supertypes ?? [])
      .flatMap((type) => this.classes.find(type) ?? [])
      .reverse(),
  )

  private readonly bodies = memo((file: ClassFile) => {
    const bodies = file.bytecode?.bodies() ?? []
    return new Map(file.methods.map((method, index) => [method, bodies[index]]))
  })

  bodyOf({ owner, info }: Owned<MethodInfo>): Body {
    return this.bodies(owner).get(info) ?? noBody
  }

  /** The method or field that a link names, if the library declares it. */
  readonly resolve = memo((link: Link): Owned<MethodInfo | FieldInfo> | undefined => {
    if (link.kind === 'class') return undefined
    for (const owner of this.ancestry(link.owner)) {
      const named =
        link.kind === 'field' ? owner.fieldTable.named(link.name) : owner.methodTable.named(link.name)
      const info = named.find(({ descriptor }) => descriptor === link.descriptor)
      if (info) return { owner, info }
    }
    return undefined
  })
}

export function isMethod(member: Owned<MethodInfo | FieldInfo>): member is Owned<MethodInfo> {
  return 'exceptions' in member.info
}

export function linksOf(step: Step): readonly Link[] {
  return step.kind === 'link' ? step.links : []
}
