import type { TypeParameter } from '../classfile/java-type.js'
import type { Api } from './api.js'
import { TypeScope } from './types/subtyping.js'

/** Source code that was written against one version and is now compiled against another. */
export interface Client {
  readonly old: Api
  readonly new: Api
  /** Subtyping among the new classes, for type arguments that meet the old bounds. */
  readonly scope: TypeScope
  /** The same among the old classes. */
  readonly oldScope: TypeScope
}

/** `variables` are the client's own type variables. They let one client stand for any type arguments. */
export function clientOf(apis: { old: Api; new: Api }, variables: readonly TypeParameter[]): Client {
  const { old, new: current } = apis
  return {
    old,
    new: current,
    scope: new TypeScope(current, variables),
    oldScope: new TypeScope(old, variables),
  }
}

export function declareVariables(client: Client, variables: readonly TypeParameter[]): void {
  client.scope.declare(variables)
  client.oldScope.declare(variables)
}
