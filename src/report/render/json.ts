import type { ReleaseHistory } from '../../model/history.js'
import type { Report } from '../../model/report.js'
import { unicodeEscape } from '../content/printable.js'

/** Characters that `JSON.stringify` does not escape, but that a terminal or a runner's log would take for commands. */
const active = /[\u007f-\u009f\p{Zl}\p{Zp}\p{Bidi_Control}]|#(?=#\[)/gu

export function renderJson(report: Report | ReleaseHistory): string {
  return `${JSON.stringify(report, undefined, 2).replace(active, unicodeEscape)}\n`
}
