import fc from 'fast-check'

const words = 'a b m alpha Beta milestone RC cr SNAPSHOT ga Final RELEASE sp jre android x _ + é constructor'
const piece = fc.oneof(
  fc.constantFrom('.', '.', '-'),
  fc.constantFrom('0', '0', '1', '2', '10', '007', '20040616', '12345678901', '98765432109876543210'),
  fc.constantFrom(...words.split(' ')),
)

export const oddVersion = fc.array(piece, { maxLength: 9 }).map((pieces) => pieces.join(''))

/** A common start makes the comparison reach the odd ends. */
export const versionPair = fc
  .tuple(fc.constantFrom('', '1', '1.0', '2.1-', '1.0.0.', '3-rc'), oddVersion, oddVersion)
  .map(([start, a, b]) => [start + a, start + b])

const realVersions = [
  ...'1.4.2 0.3.0 33.0.0-jre 12.4.1.jre11 4.1.100.Final 3.29.0-GA 2.0.0-M1 4.3.5-SNAPSHOT+someone'.split(' '),
  ...'20040616 HEAD-jre-SNAPSHOT 2.4-M1-groovy-4.0 9.4.51.v20230217 1.0-20260102.030405-6 [1.0,2.0)'.split(
    ' ',
  ),
]

export const mutatedVersion = fc
  .tuple(
    fc.constantFrom(...realVersions),
    fc.array(fc.tuple(fc.nat(24), fc.nat(3), fc.oneof(piece, fc.string({ unit: 'binary', maxLength: 3 }))), {
      maxLength: 3,
    }),
  )
  .map(([version, edits]) =>
    edits.reduce(
      (text, [at, removed, inserted]) => text.slice(0, at) + inserted + text.slice(at + removed),
      version,
    ),
  )
