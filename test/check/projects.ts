// Random projects: a numbering, a list of releases, the release that the code truly follows, and what it declares.
import fc from 'fast-check'
import type { History } from '../../src/check/plan/history.js'

type Numbers = [major: number, minor: number, patch: number]
type Step = 0 | 1 | 2

export interface Project {
  /** Oldest first. */
  readonly releases: string[]
  /** The index of the release that the code follows. */
  readonly follows: number
  readonly declared: string
  /** The maintainers have raised the version on purpose, to one that allows a break. */
  readonly isTrueMajor: boolean
  readonly history: History
}

const numberings = {
  plain: (numbers: Numbers) => numbers.join('.'),
  final: (numbers: Numbers) => `${numbers.join('.')}.Final`,
  flavoured: (numbers: Numbers) => `${numbers.join('.')}-jre`,
  year: ([major, minor, patch]: Numbers) => `${2020 + major}.${minor + 1}.${patch}`,
  shortYear: ([major, minor, patch]: Numbers) => `${20 + major}.0${minor + 1}.${patch}`,
  date: ([major, minor, patch]: Numbers) => `${2020 + major}0${minor + 1}1${patch}`,
}

function raised(numbers: Numbers, step: Step) {
  return numbers.map((number, index) => (index < step ? number : index === step ? number + 1 : 0)) as Numbers
}

const step = fc.constantFrom<Step>(0, 1, 1, 2, 2)

const hash = fc.stringMatching(/^[0-3][0-9a-f]{6}$/)

const meaningless = fc.oneof(
  fc.constantFrom('HEAD-SNAPSHOT', 'unspecified', '999-SNAPSHOT', '0.0.0-SNAPSHOT', '0-SNAPSHOT'),
  hash,
  hash.map((text) => `${text}-SNAPSHOT`),
)

export const projects: fc.Arbitrary<Project> = fc
  .record({
    numbering: fc.constantFrom('plain', 'plain', 'plain', 'final', 'flavoured', 'year', 'shortYear', 'date'),
    first: fc.constantFrom<Numbers>([0, 1, 0], [0, 9, 0], [1, 0, 0], [3, 2, 1]),
    steps: fc.array(step, { maxLength: 5 }),
    line: fc.nat(5),
    isMaintenance: fc.boolean(),
    branch: fc.constantFrom('default', 'series', 'other', 'unknown'),
    declares: fc.constantFrom('next', 'next', 'meaningless', 'old', 'after-old', 'series', 'template'),
    next: step,
    old: fc.nat(5),
    suffix: fc.constantFrom('-SNAPSHOT', '-SNAPSHOT', ''),
    meaningless,
    hasTags: fc.boolean(),
  })
  .map((dice) => {
    const isSemantic = ['plain', 'final', 'flavoured'].includes(dice.numbering)
    const all = [isSemantic ? dice.first : ([1, 0, 0] as Numbers)]
    for (const each of dice.steps) all.push(raised(all[all.length - 1], each))
    const write = numberings[dice.numbering]
    const releases = all.map(write)
    // A maintenance branch goes on from the last patch of an older minor.
    const ends = all.flatMap((_, index) => (dice.steps[index] === 2 ? [] : index))
    const follows = dice.isMaintenance && isSemantic ? ends[dice.line % ends.length] : all.length - 1
    const isNewest = follows === all.length - 1
    const [major, minor] = all[follows]

    const old = all[dice.old % (follows + 1)]
    const next = isNewest ? dice.next : 2
    const honest = write(raised(all[follows], next)) + dice.suffix
    // On a side branch with no telling name and no tags, only an honest version shows which line it is.
    const isTold = isNewest || dice.branch === 'series'
    const declared = {
      next: honest,
      meaningless: dice.meaningless,
      old: write(old) + dice.suffix,
      'after-old': dice.branch === 'other' ? honest : write(raised(old, 2)) + dice.suffix,
      series: isSemantic ? `${major}.x-SNAPSHOT` : honest,
      template: '1.0-SNAPSHOT',
    }[isTold && (dice.branch !== 'other' || dice.suffix || dice.declares !== 'old') ? dice.declares : 'next']

    const branch = { default: 'main', series: `${major}.${minor}.x`, other: 'legacy', unknown: undefined }
    const tags = dice.hasTags ? releases.map((release) => `v${release}`) : []
    return {
      releases,
      follows,
      declared,
      isTrueMajor: isSemantic && declared === honest && (next === 0 || (next === 1 && major === 0)),
      history: {
        branch: branch[dice.branch === 'series' && !isSemantic ? 'default' : dice.branch],
        defaultBranch: dice.branch === 'unknown' ? undefined : 'main',
        tags: tags.slice(0, follows + 1),
        tagsElsewhere: tags.slice(follows + 1),
      },
    }
  })
