import type { ReleaseHistory } from '../../model/history.js'
import { composeHistory } from '../content/history.js'
import { historyHtml } from '../html/history.js'
import { renderJson } from './json.js'
import { layOutMarkdown } from './markdown-layout.js'
import { layOutText } from './text-layout.js'

export interface HistoryStyle {
  /** By default `text`. Only `json` and `html` list each change. */
  readonly format?: 'text' | 'markdown' | 'json' | 'html'
  readonly colour?: boolean
}

export function renderHistory(history: ReleaseHistory, style: HistoryStyle = {}): string {
  switch (style.format ?? 'text') {
    case 'text':
      return layOutText(composeHistory(history), style.colour ?? false)
    case 'markdown':
      return layOutMarkdown(composeHistory(history))
    case 'json':
      return renderJson(history)
    case 'html':
      return historyHtml(history)
  }
}
