import type { ClassFile } from '../../classfile/model.js'
import { packageOf, withDots } from '../../classfile/names.js'
import { groupBy } from '../../support/group-by.js'
import { memo, once } from '../../support/memo.js'
import type { Api } from '../api.js'
import { invert, parentsFirst } from './graph.js'

/** The library's classes by package, and which packages have anything to do with each other. */
export class Packages {
  private readonly byName = once(() => groupBy(this.api.classNames, packageOf))

  constructor(private readonly api: Api) {}

  classesIn(packageName: string): ClassFile[] {
    return (this.byName().get(packageName) ?? []).flatMap((name) => this.api.hierarchy.find(name) ?? [])
  }

  /**
   * Whether a chain of references, in either direction, joins the packages of two classes. If none does, the JAR
   * merely bundles two libraries. It may read every class, so ask it last.
   */
  areConnected(one: string, other: string): boolean {
    const [start, end] = [packageOf(one), packageOf(other)]
    return start === end || this.connectedTo(start).includes(end)
  }

  /** The package itself among them. */
  readonly connectedTo = memo((packageName: string): readonly string[] =>
    parentsFirst([packageName], (each) => [...this.usedBy(each), ...(this.users().get(each) ?? [])]),
  )

  private readonly users = once(() => invert([...this.byName().keys()], this.usedBy))

  private readonly usedBy = memo((packageName: string): string[] => {
    const used = this.classesIn(packageName).flatMap(mentionedClasses)
    return [...new Set(used.filter((name) => this.api.owns(name)).map(packageOf))]
  })
}

function mentionedClasses(file: ClassFile): string[] {
  const texts = [...file.methods, ...file.fields].map(({ signature, descriptor }) => signature ?? descriptor)
  const inSignatures = [...texts.join().matchAll(/L([^;<]+)/g)].map(([, name = '']) => withDots(name))
  return [...file.supertypes, ...inSignatures, ...(file.bytecode?.links() ?? []).map(({ owner }) => owner)]
}
