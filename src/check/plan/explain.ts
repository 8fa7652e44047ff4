// A plan in the words of the report.
import type { Placeholder } from '../../version/placeholder.js'
import type { History } from './history.js'
import type { PlannedBaseline } from './module-plan.js'

/** Completes "1.4.2 is ...". */
export function whyThisBaseline({ reason }: PlannedBaseline, { branch }: History): string {
  switch (reason) {
    case 'newest':
      return 'the newest release'
    case 'line':
      return "the last release of the declared version's line"
    case 'branch':
      return `the last release of the line that the branch ${branch} is named after`
    case 'tag':
      return 'the last release that is tagged in this history'
    case 'previous':
      return 'the release before this one'
    case 'pinned':
      return 'the pinned baseline'
    case 'own-pin':
      return 'the baseline that this pull request pins'
    case 'base':
      return "the baseline of the base's version"
    case 'conflict':
      return 'the stricter of the releases that this code may follow'
  }
}

const placeholderCauses: Record<Placeholder, string> = {
  unnumbered: 'it has no version numbers',
  series: 'it names a whole series of releases',
  template: 'project templates start with it, and the releases have three numbers',
  released: 'it is released already, and so is a later version',
  overtaken: 'a later version is released already',
  'far-ahead': 'it lies beyond the next major version',
}

export function placeholderNote(version: string | undefined, placeholder: Placeholder): string {
  if (version === undefined) return 'No version is declared, so no bump is allowed.'
  return `The version ${version} is taken for a placeholder, because ${placeholderCauses[placeholder]}. So it allows no bump.`
}

/** Why the report is about a rival, and not about the baseline that was planned first. */
export function rivalNote(rival: PlannedBaseline, planned: PlannedBaseline): string {
  const [release, first] = [rival.target.version, planned.target.version]
  if (rival.reason === 'base')
    return `This pull request changes the version to one that follows ${first}. It is still compared with ${release}, as its base is.`
  if (rival.reason === 'own-pin')
    return `This pull request pins the baseline ${release}, which is stricter here than ${first}.`
  return `The version, the branch and the tags leave open whether this code follows ${first} or ${release}. It breaks API of ${release}, so that is the baseline.`
}
