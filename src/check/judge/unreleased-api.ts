// Against the release, a type that the base added is one change, the base's. What a pull request adds to it shows
// only against the base.
import { traitsOf } from '../../diff/catalogue.js'
import { lowest } from '../../model/level.js'
import type { JudgedModule } from '../../policy/accept.js'
import type { JudgedChange } from '../../policy/changes.js'
import { changeKey } from '../../policy/in-base.js'

/** Adds the pull request's new API in types that no release has. `sinceBase` compares the base with it. */
export async function withUnreleasedApi(
  module: JudgedModule,
  sinceBase: () => Promise<readonly JudgedChange[]>,
): Promise<JudgedModule> {
  const added = module.changes.filter(
    ({ inBase, nature, member, before }) =>
      inBase && nature === 'addition' && !member && before === undefined,
  )
  const isWholeModule = added.some(({ subject }) => subject === module.name)
  const types = added.flatMap(({ type, level }) => (type === undefined || level === 'patch' ? [] : type))
  if (!isWholeModule && types.length === 0) return module
  const isUnreleased = (type: string) =>
    isWholeModule || types.some((each) => `${type}$`.startsWith(`${each}$`))
  const known = new Set(module.changes.map((change) => changeKey(change, change.type)))
  const changes = (await sinceBase())
    .filter((change) => change.type !== undefined && isUnreleased(change.type))
    .filter((change) => offersSomething(change) && !known.has(changeKey(change, change.type)))
    .map(asNewApi)
  return { ...module, changes: [...module.changes, ...changes] }
}

/** `int size()` that becomes `long size()` is new API too. Making it `final` is not. */
function offersSomething({ nature, member, after, leavesApi, rule }: JudgedChange): boolean {
  if (nature === 'addition') return true
  const isRedeclared = member !== undefined && after !== undefined && !traitsOf(rule).ignoresRestOfDeclaration
  return nature === 'break' && isRedeclared && !leavesApi
}

/** Nobody uses the type yet, so not even a new abstract method breaks anything. */
function asNewApi(change: JudgedChange): JudgedChange {
  const { impacts: _impacts, uncertain: _uncertain, ...rest } = change
  const reason = change.nature === 'break' ? 'its type is not released yet' : change.reason
  return {
    ...rest,
    nature: 'addition',
    breaks: [],
    level: lowest(change.level, 'minor'),
    reason,
    unreleased: true,
  }
}
