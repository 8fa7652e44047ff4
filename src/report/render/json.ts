import type { Report } from '../../model/report.js'
import { unicodeEscape } from '../content/printable.js'

/** JSON leaves these as they are, but a terminal or a runner's log would act on them. */
const active = /[\u007f-\u009f\p{Zl}\p{Zp}\p{Bidi_Control}]|#(?=#\[)/gu

export function renderJson(report: Report): string {
  return `${JSON.stringify(report, undefined, 2).replace(active, unicodeEscape)}\n`
}
