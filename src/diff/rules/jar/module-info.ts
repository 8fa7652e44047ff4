import { addition, both, type Rule } from '../../rule.js'

export const moduleInfoRules: readonly Rule[] = [
  {
    id: 'module-renamed',
    title: 'Java module renamed',
    event: 'changed',
    explanation:
      'The name in `module-info` or `Automatic-Module-Name` differs or is gone, so `requires` no longer finds it.',
    avoid: 'keep the module name',
    reference: 'JLS 13.3',
    traits: { inModuleInfo: true },
    on: 'module-name',
    test: ({ old, new: current }) =>
      old !== undefined &&
      old !== current && {
        impacts: both('callers', 'FindException'),
        detail: current === undefined ? 'now named after the file' : `now ${current}`,
      },
  },
  {
    id: 'module-name-declared',
    title: 'Java module named',
    event: 'changed',
    explanation: 'The JAR declares a module name for the first time.',
    caution: 'A module that requires it by the name derived from its file must switch to the new name.',
    traits: { inModuleInfo: true },
    on: 'module-name',
    test: ({ old, new: current }) => old === undefined && current !== undefined && { otherwise: 'neutral' },
  },
  {
    id: 'module-transitive-requires-removed',
    title: 'Transitive requirement removed',
    event: 'removed',
    explanation: 'Modules that require this one no longer read the other module through it.',
    avoid: 'keep `requires transitive`',
    reference: 'JLS 13.3',
    traits: { inModuleInfo: true },
    on: 'module-requires',
    test: (implied) => implied.old && !implied.new && { impacts: both('callers', 'IllegalAccessError') },
  },
  {
    id: 'module-transitive-requires-added',
    title: 'Transitive requirement added',
    event: 'added',
    explanation: 'Modules that require this one now read the other module too.',
    traits: { inModuleInfo: true },
    on: 'module-requires',
    test: (implied) => !implied.old && implied.new && addition,
  },
  {
    id: 'module-export-removed',
    title: 'Package no longer exported',
    event: 'removed',
    explanation:
      'The module no longer exports the package to everybody, or a new `module-info` leaves it out. Its types are not listed.',
    avoid: 'keep an unqualified `exports` for the package',
    reference: 'JLS 13.3',
    traits: { inModuleInfo: true },
    on: 'module-exports',
    test: (exported) =>
      exported.old &&
      !exported.new && {
        impacts: both('callers', 'IllegalAccessError'),
        detail: exported.to.length > 0 ? `now exported only to ${exported.to.join(', ')}` : undefined,
      },
  },
  {
    id: 'module-export-added',
    title: 'Package now exported',
    event: 'added',
    explanation: 'A package that the module kept to itself is now API.',
    traits: { inModuleInfo: true },
    on: 'module-exports',
    test: (exported) => !exported.old && exported.new && addition,
  },
]
