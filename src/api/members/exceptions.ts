// Checked exceptions (JLS 11.2).
import type { JavaType } from '../../classfile/java-type.js'
import type { Client } from '../client.js'
import type { TypeScope } from '../types/subtyping.js'
import { classType, RUNTIME_EXCEPTION } from '../types/types.js'

const uncheckedRoots = [RUNTIME_EXCEPTION, classType('java.lang.Error')]
const alwaysCatchable = ['java.lang.Exception', 'java.lang.Throwable']

/** The checked exceptions among `thrown` that a clause with `declared` does not allow. */
export function uncovered(
  scope: TypeScope,
  thrown: readonly JavaType[],
  declared: readonly JavaType[],
): JavaType[] {
  const allowed = [...declared, ...uncheckedRoots]
  return thrown.filter((exception) => !allowed.some((limit) => scope.isSubtype(exception, limit)))
}

/** A client handles a hidden exception by the nearest superclass that it can name. */
function asHandled({ old }: Client, exception: JavaType): JavaType {
  if (exception.kind !== 'class' || old.reach.canName(exception.name)) return exception
  const named = old.hierarchy.lineage(exception.name).files.find(({ name }) => old.reach.canName(name))
  return named ? classType(named.name) : exception
}

/** The checked exceptions among `now` that callers of the old clause do not handle. */
export function unhandled(client: Client, old: readonly JavaType[], now: readonly JavaType[]): JavaType[] {
  return uncovered(
    client.scope,
    now,
    old.map((exception) => asHandled(client, exception)),
  )
}

/** The checked exceptions among `old` that a client could catch, or throw from a lambda, and no longer can. */
export function noLongerThrown(
  client: Client,
  old: readonly JavaType[],
  now: readonly JavaType[],
): JavaType[] {
  return old.filter((exception) => {
    const handled = asHandled(client, exception)
    if (uncovered(client.scope, [handled], now).length === 0) return false
    if (handled === exception) return true
    const stillCatches = now.some((thrown) => client.scope.isSubtype(thrown, handled))
    return !stillCatches && !(handled.kind === 'class' && alwaysCatchable.includes(handled.name))
  })
}
