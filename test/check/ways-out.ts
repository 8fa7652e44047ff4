// Reads the ways out of a failing check from its comment, as a contributor would.
import type { Report } from '../../src/model/report.js'
import { renderMarkdown } from '../../src/report/render/markdown.js'

export interface WayOut {
  readonly name: 'version' | 'label' | 'entry'
  /** The version to declare for a module, if the advice names one. */
  readonly versionOf: (module: string) => string | undefined
  /** What to append to the policy file. */
  readonly paste: string
}

export const label = { login: 'owner', label: 'breaking-change' }

/** Without a `reason`, the entries are pasted unedited. */
export function waysOut(report: Report, reason?: string): WayOut[] {
  const comment = renderMarkdown(report, { acceptLabel: label.label })
  const text = comment.replace(/\\|<!-- -->|&#8288;|\u2060/g, '')
  const [raised, first] = [/Set the version to (\S+)\./, /also set the version to (\S+)\./].map(
    (advice) => advice.exec(text)?.[1],
  )
  const nextOf = (module: string) => report.modules.find(({ name }) => name === module)?.nextVersion
  const entries = /```yaml\n(.*?)```/s.exec(comment)?.[1]
  const paste = reason ? entries?.replace(/reason: .*/g, `reason: ${reason}`) : entries
  const ways = [
    raised && { name: 'version', versionOf: () => raised, paste: '' },
    text.includes("Raise each module's version") && { name: 'version', versionOf: nextOf, paste: '' },
    text.includes('add the label') && { name: 'label', versionOf: () => first, paste: '' },
    paste && { name: 'entry', versionOf: () => first, paste },
  ] as const
  return ways.flatMap((way) => way || [])
}
