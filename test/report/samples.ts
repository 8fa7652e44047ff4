import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import { highest } from '../../src/model/level.js'
import type { Change, ModuleReport, Report } from '../../src/model/report.js'

export function removal(fields: Partial<Change> = {}): Change {
  const member = fields.member ?? 'dim(int)'
  return {
    rule: 'method-removed',
    type: 'com.acme.Lamp',
    member,
    breaks: ['binary', 'source'],
    level: 'major',
    nature: 'break',
    impacts: [
      { kind: 'binary', who: 'callers', error: 'NoSuchMethodError' },
      { kind: 'source', who: 'callers' },
    ],
    within: `class ${fields.type ?? 'com.acme.Lamp'}`,
    before: `public void ${member}`,
    promise: 'stable',
    blocking: true,
    ...fields,
  }
}

export function addition(fields: Partial<Change> = {}): Change {
  const member = fields.member ?? 'glow()'
  return {
    rule: 'method-added',
    type: 'com.acme.Lamp',
    member,
    breaks: [],
    level: 'minor',
    nature: 'addition',
    within: `class ${fields.type ?? 'com.acme.Lamp'}`,
    after: `public void ${member}`,
    promise: 'stable',
    ...fields,
  }
}

export function typeRemoval(type: string, fields: Partial<Change> = {}): Change {
  const declaration = { member: undefined, within: undefined, before: `public class ${type}` }
  return removal({ rule: 'type-removed', type, ...declaration, ...fields })
}

export function lamp(changes: Change[], fields: Partial<ModuleReport> = {}): ModuleReport {
  const releaseLevel = highest(changes.map(({ level }) => level))
  return {
    name: 'com.acme:lamp',
    baselineVersion: '1.4.2',
    version: '1.5.0-SNAPSHOT',
    nextVersion: { major: '2.0.0', minor: '1.5.0', patch: '1.4.3' }[releaseLevel],
    level: highest(changes.filter(({ inBase }) => !inBase).map(({ level }) => level)),
    releaseLevel,
    allowedLevel: 'minor',
    changes,
    warnings: [],
    ...fields,
  }
}

export function pullRequest(modules: ModuleReport[], fields: Partial<Report> = {}): Report {
  const findings = modules.flatMap(({ changes, violations = [] }) => [...changes, ...violations])
  const blocked = findings.some(({ blocking }) => blocking)
  return {
    schemaVersion: 1,
    outcome: fields.error || modules.some(({ error }) => error) ? 'error' : blocked ? 'fail' : 'pass',
    level: highest(modules.map(({ level }) => level)),
    failOn: 'major',
    scope: 'pull-request',
    baseBranch: 'main',
    policyFile: '.github/jargate.yml',
    modules,
    ...fields,
  }
}

export function times<Item>(count: number, make: (index: number) => Item) {
  return Array.from({ length: count }, (_, index) => make(index))
}

/** As lenient as a renderer can be, so that any HTML that gets through shows. */
export function toHtml(markdown: string) {
  return micromark(markdown, { allowDangerousHtml: true, extensions: [gfm()], htmlExtensions: [gfmHtml()] })
}

export function textOf(html: string) {
  const named = { lt: '<', gt: '>', quot: '"', amp: '&' }
  return html
    .replace(/<[^>]*>/g, '')
    .replace(/&(?:#(\d+)|(lt|gt|quot|amp));/g, (_, code, name) =>
      code ? String.fromCharCode(Number(code)) : named[name],
    )
}

/** What a reader sees before opening any fold. */
export function unfolded(markdown: string) {
  return textOf(toHtml(markdown).replace(/<\/summary>[^]*?<\/details>/g, ''))
}
