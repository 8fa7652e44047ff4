import type { TypeParameter } from '../classfile/java-type.js'
import type { Api } from './api.js'
import { TypeScope } from './types/subtyping.js'

/** Source code that was written against one version and is now compiled against another. */
export interface Client {
  readonly old: Api
  readonly new: Api
  /** Subtyping among the new classes, for type arguments that meet the old bounds. */
  readonly scope: TypeScope
}

export function clientOf(apis: { old: Api; new: Api }, oldParameters: readonly TypeParameter[]): Client {
  return { old: apis.old, new: apis.new, scope: new TypeScope(apis.new, oldParameters) }
}
