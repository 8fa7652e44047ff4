import { encodedToken } from '../git/credentials.js'
import type { Report } from '../model/report.js'

/** Anything shorter is no real token, and may be part of an ordinary word. */
const shortestToken = 12

export function formsOf(token: string | undefined): string[] {
  return token ? [token, encodedToken(token)] : []
}

/** The runner masks the log and the summary, but not comments or files, and a report can quote the build. */
export function withoutToken(report: Report, token: string | undefined): Report {
  const forms = formsOf(token).filter((form) => form.length >= shortestToken)
  const masked = (text: string) => forms.reduce((rest, form) => rest.replaceAll(form, '***'), text)
  const json = JSON.stringify(report, (_, value: unknown) =>
    typeof value === 'string' ? masked(value) : value,
  )
  return JSON.parse(json) as Report
}
