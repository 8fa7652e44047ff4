// The grammar of descriptors (JVMS 4.3), on bytes: every member's is checked, and few are ever decoded.

export type MemberKind = 'method' | 'field'

const code = (character: string) => character.charCodeAt(0)
const [open, close, bracket, semicolon, dot, object, nothing] = Array.from('()[;.LV', code)
const maxDimensions = 255
const primitives = new Uint8Array(256)
for (const letter of 'BCDFIJSZ') primitives[code(letter)] = 1

export function isDescriptor(kind: MemberKind, bytes: Uint8Array, start = 0, end = bytes.length): boolean {
  if (kind === 'field') return typeEnd(bytes, start, end) === end
  if (bytes[start] !== open) return false
  let at = start + 1
  while (at < end && bytes[at] !== close) at = typeEnd(bytes, at, end)
  return (bytes[at + 1] === nothing ? at + 2 : typeEnd(bytes, at + 1, end)) === end
}

/** The offset after the type that starts at `start`. It is greater than `end` if no valid type starts there. */
function typeEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start
  while (at < end && bytes[at] === bracket) at++
  if (at - start > maxDimensions) return end + 1
  if (bytes[at] !== object) return primitives[bytes[at] ?? 0] ? at + 1 : end + 1
  const name = ++at
  for (; at < end; at++) {
    const byte = bytes[at]
    if (byte === semicolon && at > name) return at + 1
    if (byte === semicolon || byte === dot || byte === bracket) break
  }
  return end + 1
}

/** The descriptors of the parameters, and of the result. */
export function splitDescriptor(descriptor: string): { parameters: string[]; result: string } {
  const types: string[] = descriptor.match(/\[{0,255}(?:L[^;]*;?|[A-Z])/g) ?? []
  return { parameters: types.slice(0, -1), result: types.at(-1) ?? 'V' }
}
