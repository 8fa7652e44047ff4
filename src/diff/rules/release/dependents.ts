// It takes a dependent to see this, so check/clients reports it, and only where nothing but its uses is asked for.
import type { RuleInfo } from '../../../model/rule.js'

export const internalUseBroken: RuleInfo = {
  id: 'internal-use-broken',
  title: 'Used internals changed',
  event: 'changed',
  explanation:
    'A dependent refers to a class or member that is not API, such as one in a package that the module does not ' +
    'export, and the JVM can no longer link that reference. Only `--only-used` reports it.',
  avoid: 'move the dependent to the API, or upgrade it along with the library',
}
