// What a judged module's breaks mean for clients: a witness for each, and the dependents that they hit.
// The code for either is loaded only when it is needed.
import type { Comparison } from '../../diff/finding.js'
import type { MavenClient } from '../../maven/client.js'
import type { JudgedModule } from '../../policy/accept.js'
import type { Policy } from '../../policy/config/policy.js'
import { once } from '../../support/memo.js'
import type { Edition } from '../compare/edition.js'
import type { GateOptions } from '../options.js'

export interface Compared {
  readonly old: Edition
  readonly current: Edition
  readonly comparison: Comparison
}

export type Examine = (module: JudgedModule, compared: Compared) => Promise<JudgedModule>

interface Setting {
  /** The policy's paths start here. */
  readonly root: string
  readonly policy: Policy
  readonly connect: () => Promise<MavenClient>
}

export function examiner(options: GateOptions, { root, policy, connect }: Setting): Examine {
  const named = [
    ...(options.dependents ?? []).map((name) => ({ name, directory: options.directory })),
    ...policy.dependents.map((name) => ({ name, directory: root })),
  ]
  const open = once(async () => (await import('./open-dependents.js')).openDependents(named, connect))

  return async (judged, compared) => {
    let module = judged
    if (named.length > 0 || options.onlyUsed)
      module = (await import('./with-usages.js')).withUsages(
        module,
        compared.comparison,
        await open(),
        options.onlyUsed,
      )
    if (!module.changes.some(({ breaks }) => breaks.length > 0)) return module
    return (await import('./with-witnesses.js')).withWitnesses(module, compared, options)
  }
}
