import type { Change, Report } from '../../src/report/model.js'
import { tempFolder, writeFiles } from './files.js'

export function removal(member: string, more: Partial<Change> = {}): Change {
  return {
    rule: 'method-removed',
    type: 'com.acme.Lamp',
    member,
    breaks: ['binary', 'source'],
    level: 'major',
    blocking: true,
    location: { path: 'src/main/java/com/acme/Lamp.java', line: 3 },
    ...more,
  }
}

/** It fails if there is any change. */
export function reportWith(changes: Change[], name = 'com.acme:lamp', more: Partial<Report> = {}): Report {
  const [outcome, level] = changes.length > 0 ? (['fail', 'major'] as const) : (['pass', 'patch'] as const)
  const modules = [{ name, baselineVersion: '1.4.2', level, changes, warnings: [] }]
  return { schemaVersion: 1, outcome, level, scope: 'pull-request', modules, ...more }
}

/** A workspace into which these reports were downloaded. */
export function downloaded(reports: Record<string, object | string>) {
  const texts = Object.entries(reports).map(([path, report]) => [
    path,
    typeof report === 'string' ? report : JSON.stringify(report),
  ])
  return writeFiles(tempFolder('workspace'), Object.fromEntries(texts))
}
