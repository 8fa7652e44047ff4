import { type Case, headerValues } from './case-file.js'

/** What the engine says of one case. */
interface Found {
  readonly verdict: string
  readonly changes: readonly string[]
}

interface Update {
  readonly updated: Case
  readonly message?: string
  /** The engine contradicts the case, which was therefore left as it is. */
  readonly isRefused?: boolean
}

/** Lists what the engine finds in the case's `changes` lines. It takes an expected line away only if `mayDrop`. */
export function updateChangesLines(subject: Case, { verdict, changes }: Found, mayDrop: boolean): Update {
  const refuse = (why: string) => ({ updated: subject, message: `left as it is: ${why}`, isRefused: true })
  const [expected] = headerValues(subject, 'expect')
  if (verdict !== expected) return refuse(`it expects "${expected}", and the engine says "${verdict}".`)

  const listed = headerValues(subject, 'changes')
  const [added, dropped] = [without(changes, listed), without(listed, changes)]
  if (added.length + dropped.length === 0) return { updated: subject }
  if (dropped.length > 0 && !mayDrop) {
    const found = added.length > 0 ? ` It finds ${quoted(added)} instead.` : ''
    return refuse(
      `the engine does not find ${quoted(dropped)}.${found} If the engine is right, run with --drop.`,
    )
  }
  const header = subject.header
    .filter((line) => !line.startsWith('changes:'))
    .flatMap((line) =>
      line.startsWith('expect:') ? [line, ...changes.map((each) => `changes: ${each}`)] : line,
    )
  const edits = [
    added.length > 0 && `added ${quoted(added)}`,
    dropped.length > 0 && `dropped ${quoted(dropped)}`,
  ]
  return { updated: { ...subject, header }, message: `${edits.filter(Boolean).join('; ')}.` }
}

/** A line may be there twice, as for two overloads with one erasure. Each of `others` then cancels only one. */
function without(lines: readonly string[], others: readonly string[]) {
  const rest = [...lines]
  for (const other of others) if (rest.includes(other)) rest.splice(rest.indexOf(other), 1)
  return rest
}

function quoted(lines: readonly string[]) {
  return lines.map((line) => `"${line}"`).join(', ')
}
