// A method's parameters as the JVM and as the compiler tell overloads apart.
import type { JavaType, MethodSignature } from '../../classfile/java-type.js'
import type { ClassFile, MethodInfo } from '../../classfile/model.js'
import type { Api } from '../api.js'
import { erase } from '../types/types.js'
import type { Member } from './member.js'

export function parameterDescriptor({ info }: Member<MethodInfo>): string {
  return info.descriptor.slice(0, info.descriptor.indexOf(')') + 1)
}

export function erasedParameters(api: Api, type: ClassFile, signature: MethodSignature): JavaType[] {
  const variables = [...signature.typeParameters, ...api.generics.parametersOf(type.name)]
  return signature.parameters.map((parameter) => erase(parameter, variables))
}
