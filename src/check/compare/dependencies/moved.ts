import { traitsOf } from '../../../diff/catalogue.js'
import type { Finding } from '../../../diff/finding.js'
import { Findings } from '../../../diff/findings.js'
import { nameOf, passedOn, scopeOf, withheld } from '../../../maven/pom/passed-on.js'
import type { Dependency } from '../../../maven/pom/pom.js'
import type { Context } from './context.js'

/** Returns those of the findings on moved types that it has replaced, because clients do not get the type. */
export async function compareMoved(
  { editions, comparison, stores: { new: store }, findings, gaps }: Context,
  direct: readonly Dependency[],
): Promise<Finding[]> {
  const moves = comparison.findings.filter(({ rule }) => traitsOf(rule).movesToDependency)
  const isInBuild = (type: string) =>
    direct.some(
      ({ version = '', ...rest }) =>
        scopeOf({ ...rest, version }) === 'compile' &&
        store
          .localJar({ ...rest, version })
          ?.classes()
          .find(type),
    )
  const open = moves.flatMap(({ old }) => (old && !isInBuild(old.type) ? old.type : []))
  if (open.length === 0) return []
  const { label } = editions.new.library
  const { artifacts, warnings } = await passedOn(label, direct, store.poms)
  const received = [...artifacts.values()]
  const served = await store.holders(
    open,
    received.filter(({ scope }) => scope === 'compile'),
  )
  const unserved = open.filter((type) => !served.has(type))
  if (unserved.length === 0) return []
  const others = [
    ...received.filter(({ scope }) => scope !== 'compile'),
    ...(await withheld(label, direct, store.poms)),
  ]
  const holders = await store.holders(unserved, others)
  if (holders.size < unserved.length && warnings.length > 0)
    gaps.add('the POMs of some of them are not at hand')
  return moves.filter(({ old, new: current }) => {
    const holder = old && holders.get(old.type)
    if (!old || !holder) return false
    const outer = old.owner.nesting?.outer
    const subject = { dependency: nameOf(holder.coordinates), supply: holder.scope }
    const found = new Findings().apply('moved-type', subject, (rule) => ({
      old,
      new: current,
      cause: `${rule.id} ${outer !== undefined && holders.has(outer) ? outer : old.type}`,
    }))
    findings.push(...found)
    return found.length > 0
  })
}
