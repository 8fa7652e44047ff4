import { compareVersions } from './order.js'

/** Such as `[1.0,2.0)`, `[1.5]` or `(,1.0],[1.2,)`. */
export function isRange(requirement: string): boolean {
  return /^[[(]/.test(requirement)
}

export function inRange(version: string, range: string): boolean {
  const intervals = range.replace(/\s/g, '').matchAll(/([[(])([^,[\]()]*)(?:,([^,[\]()]*))?([\])])/g)
  return [...intervals].some(([, open, lower = '', upper = lower, close]) => {
    const above = lower === '' ? 1 : compareVersions(version, lower)
    const below = upper === '' ? 1 : compareVersions(upper, version)
    return above >= (open === '[' ? 0 : 1) && below >= (close === ']' ? 0 : 1)
  })
}
