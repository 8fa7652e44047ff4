// What programs can import from the package.
export { check } from './public/check.js'
export { diff } from './public/diff.js'
export { history } from './public/history.js'
export { renderHistory } from './report/render/history.js'
export { renderHtml } from './report/html/report.js'
export { renderJson } from './report/render/json.js'
export { renderMarkdown } from './report/render/markdown.js'
export { renderReleaseNotes } from './report/render/release-notes.js'
export { renderText } from './report/render/text.js'
export { readReport } from './report/stored/read.js'

export type {
  PolicySuggestion,
  Release,
  ReleaseHistory,
  Suggested,
  SuggestedPromise,
} from './model/history.js'
export type { Level } from './model/level.js'
export type * from './model/report.js'
export type { BreakKind, Impact, Nature } from './model/rule.js'
export type { CheckOptions, DiffOptions, EvidenceOptions, HistoryOptions } from './public/options.js'
export type { Progress } from './support/progress.js'
