// Whether clients can get a value of a hidden class. It errs toward yes, which makes more calls count.
import type { ClassSignature, TypeArgument } from '../../classfile/java-type.js'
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
  const givesIt = (file: ClassFile) =>
    [...file.methods, ...file.fields].some(
      (member) => isGiven(member) && reach.canAccess(file.name, member),
    ) ||
    (countsWithin &&
      file.signature !== undefined &&
      classesIn(passedUp(parseClassSignature(file.signature))).includes(name))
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
export function passedUp(header: ClassSignature | undefined): TypeArgument[] {
  return header ? [header.superclass, ...header.interfaces].flatMap(({ args }) => args) : []
}
