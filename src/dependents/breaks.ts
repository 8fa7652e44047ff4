// Which of the reported breaks one class of a dependent meets.
import type { Code } from '../classfile/code/model.js'
import { javaVersionOf } from '../classfile/java-version.js'
import { Access, has, type ClassFile } from '../classfile/model.js'
import { packageOf } from '../classfile/names.js'
import { traitsOf, witnessOf } from '../diff/catalogue.js'
import type { Finding } from '../diff/finding.js'
import type { Usage } from '../model/report.js'
import { groupBy } from '../support/group-by.js'
import { flowOf, type Contact, type Linkers } from './contacts.js'
import type { Dependent } from './dependent.js'

export interface Met {
  readonly finding: Finding
  readonly how: Usage['how']
  readonly fails: boolean
}

/** Many JARs are compiled for an earlier Java, but nobody runs them on one. */
const oldestInUse = 8

const isBinary = ({ impacts }: Finding) => impacts.some(({ kind }) => kind === 'binary')

/** Some of these strike after the reference has resolved, as when a method is now native and has no code. */
const isOnlyBinary = ({ impacts }: Finding) => impacts.every(({ kind }) => kind === 'binary')

export class Breaks {
  private readonly byType: ReadonlyMap<string | undefined, readonly Finding[]>

  constructor(
    findings: readonly Finding[],
    private readonly linkers: Linkers,
  ) {
    const breaks = findings.filter(({ impacts }) => impacts.length > 0)
    this.byType = groupBy(breaks, (finding) => (finding.old ?? finding.new)?.type)
  }

  /** Empty for a contact that fails on something outside the API. */
  at(contact: Contact): Met[] {
    const { type, member, uses, how, fails } = contact
    const isUsed = ({ rule }: Finding) => witnessOf(rule)?.uses.some((use) => uses.includes(use)) ?? fails
    const isAbout = ({ old }: Finding) =>
      member
        ? old?.owner.name === member.owner.name &&
          old.info?.name === member.info.name &&
          old.info.descriptor === member.info.descriptor
        : old?.kind === 'type'
    const found = this.nearest(
      type,
      (finding) => isAbout(finding) && isUsed(finding) && this.hurts(finding, contact),
      member !== undefined,
    )
    if (found.length > 0 || !fails)
      return found.map((finding) => ({ finding, how, fails: fails || isOnlyBinary(finding) }))
    // The member went with its class or a supertype, or the class is now of another kind.
    const explains = (finding: Finding) =>
      finding.old?.kind === 'type' &&
      isBinary(finding) &&
      (finding.supertype === undefined
        ? witnessOf(finding.rule)?.uses.some((use) => use === 'name' || use === 'call-any-method') === true
        : member !== undefined && this.linkers.old.isSubtype(finding.supertype, member.owner.name))
    return this.nearest(type, explains, true).map((finding) => ({ finding, how, fails }))
  }

  /** The abstract methods that a concrete class, or a lambda, does not implement. A call of one fails. */
  *unimplemented(
    file: ClassFile,
    code: readonly Code[],
    concerns: (name: string) => boolean,
  ): Generator<Met> {
    const lambdas = code
      .flatMap(({ references }) => references)
      .filter((each) => each.operation === 'lambda' && concerns(each.owner))
    const isConcrete = !has(file, Access.abstract) && concerns(file.name)
    const objects = [...(isConcrete ? [{ owner: file.name, name: '', descriptor: '' }] : []), ...lambdas]
    for (const { owner, ...implemented } of objects) {
      for (const finding of this.above(owner)) {
        const info = finding.new?.info
        if (!info || finding.new?.kind !== 'method' || !has(info, Access.abstract)) continue
        if (!finding.impacts.some(({ who }) => who === 'implementers')) continue
        if (implemented.name === info.name && implemented.descriptor === info.descriptor) continue
        const link = { kind: 'method', owner, name: info.name, descriptor: info.descriptor } as const
        const isAbstract = (side: keyof Linkers) =>
          has(this.linkers[side].resolve(link)?.info ?? { access: 0 }, Access.abstract)
        if (isAbstract('new') && !isAbstract('old')) yield { finding, how: 'implements', fails: true }
      }
    }
  }

  /** The supertypes that a value is passed as, and no longer has. */
  *widened(file: ClassFile, code: readonly Code[], concerns: (name: string) => boolean): Generator<Met> {
    const { old, new: current } = this.linkers
    for (const [index, method] of file.methods.entries()) {
      const { gets, supplies } = flowOf(file, method, code[index] ?? { references: [], returned: undefined })
      for (const type of [...gets].filter(concerns)) {
        for (const finding of this.above(type)) {
          const { supertype } = finding
          if (supertype === undefined || finding.old?.kind !== 'type' || !isBinary(finding)) continue
          const isLost = (name: string) => old.isSubtype(supertype, name) && !current.isSubtype(type, name)
          if ([...supplies].some(isLost)) yield { finding, how: 'calls', fails: true }
        }
      }
    }
  }

  /** The changes to the JAR as a whole that reach a class which names these classes of the library. */
  *ofJar(file: ClassFile, named: readonly string[], dependent: Dependent): Generator<Met> {
    for (const finding of this.byType.get(undefined) ?? []) {
      const { subject, through, impacts, rule } = finding
      const errors = new Set(impacts.map(({ error }) => error))
      const needsModule = traitsOf(rule).inModuleInfo || errors.has('FindException')
      if ((needsModule && !dependent.isModule) || (errors.has('BundleException') && !dependent.isBundle))
        continue
      const reaches = (name: string) => {
        const current = this.linkers.new.find(name)
        const isNewEnough =
          current !== undefined && javaVersionOf(current) <= Math.max(oldestInUse, javaVersionOf(file))
        if (errors.has('UnsupportedClassVersionError') && !subject && isNewEnough) return false
        if (subject?.kind === 'package') return packageOf(name) === subject.name
        return !through?.length || through.some(({ type }) => this.linkers.old.isSubtype(name, type))
      }
      if (named.some(reaches)) yield { finding, how: 'calls', fails: isBinary(finding) }
    }
  }

  /** A reference that still resolves is hit only by a break for its own audience. */
  private hurts(finding: Finding, { fails, how, member }: Contact): boolean {
    if (fails) return isBinary(finding)
    // A finding about overloads names the rival, whose own calls are as they were.
    const meant = finding.call?.method
    if (meant && meant.descriptor !== member?.info.descriptor) return false
    const isProtected = member !== undefined && !has(member.info, Access.public)
    const audience = member && (how === 'implements' || isProtected) ? 'implementers' : 'callers'
    const isNamed = member !== undefined || traitsOf(finding.rule).removal === true
    return (
      isNamed &&
      finding.impacts.some(
        ({ kind, who }) => (kind === 'source' || isOnlyBinary(finding)) && who === audience,
      )
    )
  }

  private above(type: string): Finding[] {
    return this.linkers.old.lineage(type).flatMap(({ name }) => this.byType.get(name) ?? [])
  }

  /** The findings of the type itself or, if `inherited`, of its nearest supertype that has any. */
  private nearest(type: string, matches: (finding: Finding) => boolean, inherited: boolean): Finding[] {
    for (const { name } of inherited ? this.linkers.old.lineage(type) : [{ name: type }]) {
      const found = this.byType.get(name)?.filter(matches) ?? []
      if (found.length > 0) return found
    }
    return []
  }
}
