import { allowedIn, applyAcceptEntries, type JudgedModule } from '../../policy/accept.js'
import { loosenings } from '../../policy/config/loosening.js'
import type { Decision } from '../../policy/gate.js'
import { stricterGate } from '../../policy/stricter.js'
import { plural } from '../../support/text.js'
import type { Rules } from '../evidence/rules.js'
import { withNotes } from './checkout.js'

/** Applies the checkout's own accept entries, and says what an edit of the policy means once it is merged. */
export function underPolicyEdit(
  judged: readonly JudgedModule[],
  { policies: [own, base], isPolicyEdited }: Rules,
  branch: string | undefined,
): Pick<Decision, 'modules' | 'policy' | 'policyFileEdited' | 'policyLoosens'> {
  const policy = base ? stricterGate(own, base) : own
  const modules = judged.map((module) => (module.error ? module : applyAcceptEntries(policy, module)))
  if (!isPolicyEdited || !base) return { modules, policy, policyFileEdited: isPolicyEdited }
  return {
    modules: modules.map((module) => withNotes(module, openBreaksNote(module, branch))),
    policy,
    policyFileEdited: true,
    policyLoosens: loosenings(base, own),
  }
}

/** Whoever deletes an entry or tightens a promise is not to blame for an earlier break, but should know of it. */
function openBreaksNote(module: JudgedModule, branch: string | undefined): string[] {
  const open = module.changes.filter(
    ({ inBase, level, accepted }) => inBase && level === 'major' && !accepted,
  )
  if (open.length === 0 || allowedIn(module) === 'major') return []
  return [
    `${branch} has ${plural(open.length, 'break')} that no accept entry covers, under the stricter of the two policies. That is not held against this pull request.`,
  ]
}
