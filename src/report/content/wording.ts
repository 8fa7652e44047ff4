// The phrases about one change that the comment, the terminal, annotations and release notes share.
import { withoutPackage } from '../../classfile/names.js'
import { languageNames, type Impact } from '../../model/rule.js'
import { groupBy } from '../../support/group-by.js'
import { ruleInfo, traitsOf } from '../../diff/catalogue.js'
import { code, firstFew, joined, plainText, ruleText, say, type Line } from './document.js'
import { isUncertain } from './entries.js'
import type { Change, Report } from '../../model/report.js'

/** "com.acme.Lamp.dim(int)", or the package or module; empty for the JAR as a whole. */
export function symbolOf({ type, member, subject }: Pick<Change, 'type' | 'member' | 'subject'>): string {
  return [type ?? subject, member].filter(Boolean).join('.')
}

/** A report from a later release may name a rule that this one does not have. */
export function titleOf(rule: string): Line {
  const info = ruleInfo(rule)
  return info ? ruleText(info.title) : code(rule)
}

/** "callers fail with `NoSuchMethodError` and no longer compile" */
export function consequenceOf(change: Change): Line {
  const may = isUncertain(change) ? 'may ' : ''
  const cure = traitsOf(change.rule).outlastsRecompiling ? '' : ' until they are recompiled'
  if (!change.impacts?.length) {
    const impacts = change.breaks.map((kind) => ({ kind }))
    if (impacts.length > 0) return say`clients ${harm(impacts, may, cure)}`
    return may ? ['may affect clients'] : []
  }
  const audiences = [...groupBy(change.impacts, ({ who }) => who)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([who, impacts]) => ({ who, line: harm(impacts, may, cure) }))
  const alike = [...groupBy(audiences, ({ line }) => plainText(line)).values()]
  return joined(
    alike.map((group) => say`${group.map(({ who }) => who).join(' and ')} ${group[0].line}`),
    '; ',
  )
}

function harm(impacts: readonly Omit<Impact, 'who'>[], may: string, cure: string): Line {
  const binary = impacts.filter(({ kind }) => kind === 'binary')
  if (binary.length === 0) {
    const language = impacts.every((impact) => impact.language) ? impacts[0]?.language : undefined
    return say`${language ? `in ${languageNames[language]} ` : ''}${may}no longer compile`
  }
  const errors = [...new Set(binary.flatMap(({ error }) => error ?? []))].map(code)
  const failure = errors.length > 0 ? say`fail with ${joined(errors, ' or ')}` : say`fail to link`
  const rest = binary.length < impacts.length ? ` and ${may}no longer compile` : cure
  return say`${may}${failure}${rest}`
}

/** How to avoid a change that harms, or how a compatible one can still hurt. */
export function adviceOn(change: Change): Line {
  const rule = ruleInfo(change.rule)
  if (change.breaks.length > 0 || (change.level === 'major' && rule?.avoid)) return howToAvoid(rule?.avoid)
  return warningOf(change.caution ? [change.caution] : ruleText(rule?.caution ?? ''))
}

export function howToAvoid(avoid: string | undefined): Line {
  return avoid ? say`To stay compatible, ${sentence(ruleText(avoid))}` : []
}

export function warningOf(caution: Line): Line {
  return plainText(caution) ? say`Caution: ${sentence(caution)}` : []
}

/** The other types that a break hits. That it takes nested types with it goes without saying. */
export function othersHit({ alsoIn = [], breaks, type, member }: Change): string[] {
  if (breaks.length === 0) return []
  const others = alsoIn.filter((other) => member !== undefined || !other.startsWith(`${type}$`))
  return [...new Set(others.map(withoutPackage))]
}

export function acceptanceOf({ accepted }: Change): Line {
  if (!accepted) return []
  return accepted.by
    ? say`accepted by ${code(`@${accepted.by}`)} with ${accepted.reason}`
    : say`accepted: ${accepted.reason}`
}

export function doubtAbout(changes: readonly Change[], scope: Report['scope']): Line {
  const missing = [...new Set(changes.flatMap(({ uncertain }) => uncertain ?? []))]
  if (missing.length === 0) return []
  const [was, it] = missing.length === 1 ? ['was', 'it'] : ['were', 'them']
  const remedy =
    scope === 'jars'
      ? say`Give the JAR that holds ${it} with ${code('--classpath')}.`
      : say`Declare the dependency that holds ${it} in the build, and list its repository under ${code('repositories')}.`
  return say`Not certain, because ${firstFew(missing.map(code), 5)} ${was} not found. ${remedy}`
}

function sentence(line: Line): Line {
  return /[.!?]$/.test(plainText(line)) ? line : [...line, '.']
}
