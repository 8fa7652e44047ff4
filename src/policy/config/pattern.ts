// General glob libraries give `$`, `(`, `[` and `!` meanings of their own, and Java names are full of them.
import { memo } from '../../support/memo.js'

export type Matcher = (name: string) => boolean

function escaped(text: string): string {
  return text.replace(/[\\^$.|?+()[\]{}]/g, '\\$&')
}

/** `*` stands for any characters. */
export function glob(pattern: string): Matcher {
  const expression = new RegExp(`^${escaped(pattern).replace(/\*+/g, '.*')}$`, 's')
  return (name) => expression.test(name)
}

/** `*` stays within a segment. `**` is any number of segments, so `com.acme.**` includes `com.acme`. */
export function dottedGlob(pattern: string): Matcher {
  const segments = pattern
    .split('.')
    .map((segment) =>
      segment === '**'
        ? '(?:[^.]*\\.)*'
        : `${escaped(segment).replace(/\*+/g, (stars) => (stars === '*' ? '[^.]*' : '.*'))}\\.`,
    )
  const expression = new RegExp(`^${segments.join('')}$`)
  return (name) => expression.test(`${name}.`)
}

/** Nested types may be written with `.` or `$`. A pattern without a package applies in every package. */
export function typeGlob(pattern: string): Matcher {
  const name = dotted(pattern.replace(/^@/, ''))
  const matches = dottedGlob(/^[A-Z]|^[^.]*$/.test(name) ? `**.${name}` : name)
  return memo((type: string) => matches(dotted(type)))
}

export function dotted(binaryName: string): string {
  return binaryName.replaceAll('$', '.')
}

export function anyOf(matchers: readonly Matcher[]): Matcher {
  return (name) => matchers.some((matches) => matches(name))
}
