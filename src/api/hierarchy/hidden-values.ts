// Whether clients can get a value of a hidden class. It errs toward yes, which makes more calls count.
import type { ClassFile, MemberInfo } from '../../classfile/model.js'
import { classDescriptor, descriptorStart, packageOf } from '../../classfile/names.js'
import { parseClassSignature } from '../../classfile/signature.js'
import type { Api } from '../api.js'
import { Visibility, visibilityOf } from '../members/member.js'
import { classesIn } from '../types/types.js'

export function mayBeHandedOut({ hierarchy, packages, reach }: Api, name: string): boolean {
  // In an exported package, only a hidden type's neighbours can mention it, and subclasses if it is protected.
  const home = packageOf(name)
  const isProtected = visibilityOf(hierarchy.find(name)?.nesting ?? { access: 0 }) === Visibility.subclasses
  const owners =
    reach.isExported(home) && !isProtected ? packages.classesIn(home) : reach.inheritedByClients()
  const givesIt = (file: ClassFile) =>
    [...file.methods, ...file.fields].some((member) => yields(member, name)) || passesUp(file, name)
  // Its own members, and those of other hidden classes, are of no use unless an accessible class inherits them.
  const isUsable = (owner: string) =>
    [owner, ...reach.subtypes(owner)].some((type) => type !== name && reach.isAccessible(type))
  return owners.some((file) => file.mayMention(name) && givesIt(file) && isUsable(file.name))
}

function yields(member: MemberInfo, name: string): boolean {
  if (visibilityOf(member) === Visibility.nobody) return false
  const spelled = classDescriptor(name)
  const text = member.signature ?? member.descriptor
  const output = text.slice(text.indexOf(')') + 1)
  // A variable as the result erases to its bound, which only the descriptor has in that place.
  return (
    output.includes(spelled) ||
    output.includes(`${descriptorStart(name)}<`) ||
    member.descriptor.endsWith(spelled)
  )
}

/** `implements Iterable<Row>` hands out rows through an inherited method. */
function passesUp({ signature }: ClassFile, name: string): boolean {
  if (signature === undefined) return false
  const { superclass, interfaces } = parseClassSignature(signature)
  return classesIn([superclass, ...interfaces].flatMap(({ args }) => args)).includes(name)
}
