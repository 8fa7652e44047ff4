import { Access, has, type ClassFile, type MemberInfo } from '../../classfile/model.js'
import { memo, once } from '../../support/memo.js'
import type { LanguageMember, LanguageView, MemberReach, Surroundings, ViewOf } from '../language.js'
import { Exposure } from './exposure.js'
import { Members, type Found, type Traced } from './members.js'
import { isMadeUp } from './names.js'
import { declaredName, Records, type ScalaRecord } from './records.js'

interface Edition {
  readonly records: Records
  readonly exposure: Exposure
  readonly members: Members
}

export function scalaViews(classes: Surroundings): ViewOf {
  const records = new Records(classes)
  const edition = {
    records,
    exposure: new Exposure(classes, records),
    members: new Members(classes, records),
  }
  return (file) => {
    const record = records.of(file)
    return record && viewOf(file, record, edition)
  }
}

function viewOf(file: ClassFile, record: ScalaRecord, edition: Edition): LanguageView {
  const { records, exposure, members } = edition
  const declared = records.declared(file)
  const exposed = once(() => declared && exposure.of(declared))
  const member = memo((info: MemberInfo): LanguageMember => describeMember(file, info, edition))
  const isLinkedTo = (info: MemberInfo) => has(info, Access.public) && member(info).reach === 'link-only'

  /**
   * A class that clients cannot get at may hold code that they link to: the static forwarders of an object, the bodies
   * of a private trait that a public one extends, or a public class's default values in its private companion.
   */
  const holdsLinkedCode = once(() => {
    if (has(file, Access.interface))
      return (
        exposure.isMixedIn(file) && file.methods.some((info) => has(info, Access.static) && isLinkedTo(info))
      )
    const companion = members.companionOf(file)
    if (!companion || !isExposed(companion, edition)) return false
    if (!declared?.isObject) return true
    return file.methods.some(
      (info) => isLinkedTo(info) && members.trace(file, info).declaration?.owner === companion,
    )
  })

  // Java's source names the class that has nothing but an object's static forwarders.
  const isWritten = () => !declared || (exposed() !== undefined && declared.name === file.name)
  return {
    language: 'scala',
    get hidden() {
      return exposed() === undefined && !holdsLinkedCode()
    },
    get linkOnly() {
      return !isWritten() && !this.hidden
    },
    get sealed() {
      return !declared || declared.sealed || declared.isObject || exposed() !== 'named'
    },
    get dependsOn() {
      const companion = members.companionOf(file)
      const files = [file, ...(companion ? [companion] : [])].flatMap(members.lineage)
      return [...new Set(files.flatMap((each) => [each.name, (records.of(each) ?? record).holder.name]))]
    },
    hasNoInstances: !declared,
    origin: declaredName(file.name).replace(/\$$/, ''),
    member,
  }
}

function isExposed(file: ClassFile, { records, exposure }: Edition): boolean {
  const declared = records.declared(file)
  return declared !== undefined && exposure.of(declared) !== undefined
}

function describeMember(file: ClassFile, info: MemberInfo, edition: Edition): LanguageMember {
  const traced = edition.members.trace(file, info)
  const { declaration, role } = traced
  return {
    reach: reachOf(file, info, traced, edition),
    protected: declaration?.access === 'protected' && role !== 'body',
    bindsImplementers: /\$\$(super\$|\$outer$)/.test(info.name),
    annotations: [],
    deprecated: info.deprecated,
    origin: declaration && originOf(declaration),
  }
}

/** A declaration and all its forwarders and helpers have the same. */
function originOf({ owner, name, parameters }: Found): string {
  return `${owner.name}#${name}(${parameters.join()})`
}

function reachOf(
  file: ClassFile,
  info: MemberInfo,
  { declaration, role }: Traced,
  edition: Edition,
): MemberReach {
  const { records, exposure, members } = edition
  if (declaration?.access === 'private') return 'hidden'
  const declared = records.declared(file)
  if (role === 'body') {
    const trait = has(file, Access.interface) ? file : declaration?.owner
    return (!trait || exposure.isMixedIn(trait)) && (declaration || info.name === '$init$')
      ? 'link-only'
      : 'hidden'
  }
  if (role === 'static-forwarder') {
    const object = members.companionOf(file)
    const isOffered = object !== undefined && isExposed(object, edition)
    return isOffered && (declaration || !isMadeUp(info.name)) ? 'link-only' : 'hidden'
  }
  // Scala reads its fields through methods. Only an object's instance, and what Scala 3 makes static, is linked to.
  if (!info.descriptor.startsWith('('))
    return info.name === 'MODULE$' || (declaration && has(info, Access.static)) ? 'link-only' : 'hidden'
  if (info.name === '<init>' && (!declared || declared.isObject || exposure.of(declared) !== 'named'))
    return 'hidden'
  // Clients' copies of an inline method reach private members through these.
  if (info.name.startsWith('inline$')) return 'link-only'
  if (info.name.includes('$_setter_$') || info.name.includes('$access$')) return 'hidden'
  // As in Java, a bridge is reached through the method that it stands in for.
  if (has(info, Access.bridge)) return 'hidden'
  const isSynthetic = has(info, Access.synthetic)
  if (!declaration) return isSynthetic || isMadeUp(info.name) ? 'hidden' : 'source'
  if (isMadeUp(declaration.name)) return 'hidden'
  return role === 'derived' || isSynthetic || declaration.access === 'binary' ? 'link-only' : 'source'
}
