// Changes to what a library promises. They depend on the policy's marks, so policy/marks/promise-changes.ts finds them.
import type { RuleInfo } from '../../../model/rule.js'

export const promiseLowered: RuleInfo = {
  id: 'promise-lowered',
  title: 'Promise lowered',
  event: 'changed',
  explanation:
    'Released API is now marked as less stable, or as protecting fewer of its users. Nothing breaks yet, but the next release could break it unannounced, so this costs what breaking it would.',
  avoid: 'keep the mark as it was released and deprecate the API instead',
  traits: { ignoresRestOfDeclaration: true },
}

export const promiseRaised: RuleInfo = {
  id: 'promise-raised',
  title: 'Promise raised',
  event: 'added',
  explanation:
    'API is now marked as more stable, or as protecting more of its users, as when an experiment is promoted. Clients can rely on more than before.',
  traits: { ignoresRestOfDeclaration: true },
}

export const promiseDeprecated: RuleInfo = {
  id: 'promise-deprecated',
  title: 'Marked for retirement',
  event: 'deprecated',
  explanation:
    'API now carries a mark that the policy reads as a deprecation, such as `@API(status = DEPRECATED)`. It costs what deprecating does, even where the mark promises less.',
  traits: { ignoresRestOfDeclaration: true },
}
