import type { Report } from '../../src/model/report.js'
import { lamp, pullRequest, removal } from '../report/samples.js'
import { tempFolder, writeFiles } from './files.js'

/** The report of a pull request that removes these members. */
export function reportRemoving(members: string[], name = 'com.acme:lamp', more: Partial<Report> = {}) {
  const location = { path: 'src/main/java/com/acme/Lamp.java', line: 3 }
  const changes = members.map((member) => removal({ member, location }))
  return pullRequest([lamp(changes, { name })], more)
}

/** A workspace into which these reports were downloaded. */
export function downloaded(reports: Record<string, object | string>) {
  const texts = Object.entries(reports).map(([path, report]) => [
    path,
    typeof report === 'string' ? report : JSON.stringify(report),
  ])
  return writeFiles(tempFolder('workspace'), Object.fromEntries(texts))
}
