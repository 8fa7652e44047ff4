/** What a version says beyond its place in Maven's order. Any text parses. */
export interface Version {
  readonly text: string
  /** The leading numbers. None in `HEAD-SNAPSHOT`, or in a commit hash such as `1c9e4ab`. */
  readonly numbers: readonly bigint[]
  /** It ends in a wildcard, as `1.x-SNAPSHOT` does. */
  readonly isSeries: boolean
  readonly preRelease: boolean
  /** Such as `jre`, `jre11` or `groovy-4.0`; empty for most versions. */
  readonly flavour: string
  /** What the next version repeats after its numbers: the flavour, `.Final` or `-GA`. */
  readonly suffix: string
}

const preReleaseWord =
  /^(?:(?:alpha|beta|milestone|rc|cr|snapshot|preview|pre|pr|ea|eap|dev|nightly|canary|candidate|experimental)(?:\d+[a-z]?)?|[abm]\d+|m)$/
const releaseWord = /^(?:final|ga|release)$/
/** Service packs, build stamps and branch names, which say nothing about the flavour. */
const passingWord = /^(?:(?:sp|sr|sec|patch|fix|hotfix|build|u|v)\d*|\d{6,}|incubating|head|main|master)$/
/** Hexadecimal with a letter in it, or digits with a zero in front, which no number has. */
const commitHash = /^(?:(?=\d*[a-f])[\da-f]{5,64}|0\d{6,63})(?![\da-z])/i

export function parseVersion(text: string): Version {
  const [withoutBuild = ''] = text.trim().split('+')
  const [core = '', digits, wildcard] =
    commitHash.exec(withoutBuild) ?? /^v?(\d+(?:\.\d+)*)((?:\.x\b)+)?/i.exec(withoutBuild) ?? []
  const flavour: string[] = []
  let suffix = ''
  let preRelease = isSnapshot(text)
  let inFlavour = false
  for (const [part] of withoutBuild.slice(core.length).matchAll(/[._-]?[^._-]+/g)) {
    const word = part.replace(/^[._-]/, '').toLowerCase()
    const early = preReleaseWord.test(word)
    const released = releaseWord.test(word)
    preRelease ||= early
    // A number belongs to the word before it: "groovy-4.0" is a flavour, "beta-2" is none.
    inFlavour = !early && !released && !passingWord.test(word) && (inFlavour || !/^\d+$/.test(word))
    if (inFlavour) flavour.push(word)
    if (inFlavour || released) suffix += part
  }
  return {
    text,
    numbers: digits?.split('.').map(BigInt) ?? [],
    isSeries: wildcard !== undefined,
    preRelease,
    flavour: flavour.join('-'),
    suffix,
  }
}

const timestamp = /-\d{8}\.\d{6}-\d+$/

/** `1.0-SNAPSHOT` for `1.0-20260102.030405-6`; any other version as it is. */
export function baseVersion(version: string): string {
  return version.replace(timestamp, '-SNAPSHOT')
}

export function isSnapshot(version: string): boolean {
  return /SNAPSHOT(?:\+|$)/.test(baseVersion(version))
}

/** Such as `20040616`, which outranks every ordinary version and says nothing about compatibility. */
export function isDate({ numbers: [first = 0n] }: Version): boolean {
  return /^(?:19|20)\d\d[01]\d[0-3]\d/.test(`${first}`)
}

/** A date, or a version that starts with a year: `2026.1`, `202601` or, with its month in two digits, `26.01`. */
export function isCalendar(version: Version): boolean {
  return (
    isDate(version) ||
    (/^v?(?:(?:199|20\d)\d(?:[01]\d)?(?!\d)|\d\d\.0[1-9](?!\d))/i.test(version.text) &&
      version.numbers.length > 0)
  )
}

export function isCommitHash(version: string): boolean {
  return commitHash.test(version)
}

/** Whether the first `count` numbers are the same, as two of 1.9.0 and 1.9.4 are. */
export function sharesNumbers(a: Version, b: Version, count: number): boolean {
  return compareNumbers(truncated(a, count), truncated(b, count)) === 0
}

export function truncated(version: Version, count: number): Version {
  return { ...version, numbers: version.numbers.slice(0, count) }
}

export function compareNumbers(a: Version, b: Version): number {
  for (let i = 0; i < a.numbers.length || i < b.numbers.length; i++) {
    const difference = (a.numbers[i] ?? 0n) - (b.numbers[i] ?? 0n)
    if (difference !== 0n) return difference < 0n ? -1 : 1
  }
  return 0
}
