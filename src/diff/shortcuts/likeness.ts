// What the rules on a member can tell about the type through which it is reached. Two short cuts skip a type that is
// like one they have compared, so a rule that asks something new about that type must add the question here.
import type { Api } from '../../api/api.js'
import { isInterface } from '../../api/hierarchy/hierarchy.js'
import { methodsNamed } from '../../api/members/members.js'
import type { ClassFile } from '../../classfile/model.js'
import { declaredNames } from '../scope.js'

/** Equal for types with which clients can do the same. Undefined for a type that is like no other. */
export function likenessOf(api: Api, file: ClassFile): string | undefined {
  const { reach, generics } = api
  const { name } = file
  if (!api.owns(name) || api.language(file) || !reach.canName(name) || takesLambdas(api, file))
    return undefined
  const use = reach.canSubclass(name)
    ? `open ${reach.canImplement(name)}`
    : `closed ${reach.canInheritFrom(name)}`
  return `${file.access} ${file.nesting?.access} ${generics.parametersOf(name).length} ${use}`
}

/** Most interfaces declare two abstract methods themselves, which saves a walk through all their supertypes. */
function takesLambdas(api: Api, file: ClassFile): boolean {
  if (!isInterface(file)) return false
  const names = [...new Set(declaredNames(file, 'methods'))]
  const abstract = names.filter((name) => methodsNamed(api, file, name).some((method) => method.abstract))
  return abstract.length < 2 && api.functionalMethod(file.name) !== undefined
}
