import { renderMarkdown } from '../report/render/markdown.js'
import type { Report } from '../model/report.js'
import type { Context } from './context.js'

/** GitHub counts bytes, and refuses or drops the whole text. The first leaves room for a marker. */
export const maxBytes = { commentOrCheck: 64_900, jobSummary: 1_000_000 } as const

/** The label that reports name as a way out. A commit can have none. */
export function acceptLabelOf({ inputs, event }: Context): string | undefined {
  return event.kind === 'commit' ? undefined : inputs['accept-label']
}

export function markdownOf(report: Report, context: Context, limit: number): string {
  const { event, env } = context
  const home =
    env.GITHUB_SERVER_URL && env.GITHUB_REPOSITORY && `${env.GITHUB_SERVER_URL}/${env.GITHUB_REPOSITORY}`
  return renderMarkdown(report, {
    maxBytes: limit,
    acceptLabel: acceptLabelOf(context),
    links: {
      files: home && event.sha ? `${home}/blob/${event.sha}` : undefined,
      run: home && env.GITHUB_RUN_ID ? `${home}/actions/runs/${env.GITHUB_RUN_ID}` : undefined,
    },
  })
}
