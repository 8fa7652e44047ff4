// Whether clients can get a value of a hidden class. It errs toward yes, which makes more calls count.
import type { ClassFile, MemberInfo } from '../../classfile/model.js'
import { classDescriptor, descriptorStart, packageOf } from '../../classfile/names.js'
import { parseClassSignature } from '../../classfile/signature.js'
import type { Api } from '../api.js'
import { Visibility, visibilityOf } from '../members/member.js'
import { classesIn } from '../types/types.js'

/** As a value of its own, or only within another, as in a `List<Hidden>`. */
export type Handing = 'itself' | 'within'

export function mayBeHandedOut({ hierarchy, packages, reach }: Api, name: string, how: Handing): boolean {
  // In an exported package, only a hidden type's neighbours can mention it, and subclasses if it is protected.
  const home = packageOf(name)
  const isProtected = visibilityOf(hierarchy.find(name)?.nesting ?? { access: 0 }) === Visibility.subclasses
  const owners =
    reach.isExported(home) && !isProtected ? packages.classesIn(home) : reach.inheritedByClients()
  // To take a value out of a `List<Hidden>`, javac must cast it, which needs access to the class.
  const countsWithin = how === 'within' || isProtected || reach.isAccessible(name)
  const isGiven = (member: MemberInfo) =>
    member.descriptor.endsWith(classDescriptor(name)) || (countsWithin && yieldsWithin(member, name))
  const isVisibleIn = (file: ClassFile, member: MemberInfo) =>
    visibilityOf(member) >= (reach.canInheritFrom(file.name) ? Visibility.subclasses : Visibility.everybody)
  const givesIt = (file: ClassFile) =>
    [...file.methods, ...file.fields].some((member) => isGiven(member) && isVisibleIn(file, member)) ||
    (countsWithin && passesUp(file, name))
  // Its own members, and those of other hidden classes, are of no use unless an accessible class inherits them.
  const isUsable = (owner: string) =>
    [owner, ...reach.subtypes(owner)].some((type) => type !== name && reach.isAccessible(type))
  return owners.some((file) => file.mayMention(name) && givesIt(file) && isUsable(file.name))
}

function yieldsWithin({ signature = '' }: MemberInfo, name: string): boolean {
  const output = signature.slice(signature.indexOf(')') + 1)
  return output.includes(classDescriptor(name)) || output.includes(`${descriptorStart(name)}<`)
}

/** `implements Iterable<Row>` hands out rows through an inherited method. */
function passesUp({ signature }: ClassFile, name: string): boolean {
  if (signature === undefined) return false
  const { superclass, interfaces } = parseClassSignature(signature)
  return classesIn([superclass, ...interfaces].flatMap(({ args }) => args)).includes(name)
}
