import { repositoryRoot } from '../../git/repository.js'
import { openRepositories } from '../../maven/client.js'
import { formatCoordinates, parseCoordinates, type ArtifactName } from '../../maven/coordinates.js'
import type { Release, ReleaseHistory } from '../../model/history.js'
import { worstOutcome } from '../../model/outcome.js'
import { CheckError } from '../../support/errors.js'
import { openJdks } from '../compare/compare.js'
import type { GateOptions } from '../options.js'
import { findPolicy } from '../policy.js'
import { baselineOf, selectReleases, type Span } from './selection.js'
import { openShelf } from './shelf.js'
import { compareStep, uncheckedRelease, type Library } from './step.js'
import { openAdviser } from './suggestion.js'

/** How many releases are downloaded while one is compared. A download is held in memory until it is verified. */
const releasesAhead = 4

/** Compares each release with its baseline, one at a time. Throws only where it can compare none. */
export async function traceHistory(text: string, span: Span, options: GateOptions): Promise<ReleaseHistory> {
  const { directory, repositories: urls, env, progress } = options
  const artifact = artifactIn(text)
  const name = formatCoordinates(artifact)
  const root = repositoryRoot(directory) ?? directory
  const policy = await findPolicy(options, root)
  const downloads = new AbortController()
  const client = openRepositories({ urls, projectDir: directory, env, progress, signal: downloads.signal })
  try {
    const listed = await client.releases(artifact)
    if (listed.length === 0)
      throw new CheckError(
        `${name} has no release in ${client.repositories().join(', ')}. Check the coordinates, and name the repository that has it with --repository.`,
      )
    const { versions, notes } = selectReleases(listed, span)
    const library: Library = {
      name,
      listed,
      shelf: openShelf(client, artifact),
      jdks: openJdks(env),
      options,
    }
    const adviser = await openAdviser(library, policy, root)
    const needs = versions.map((version) => [baselineOf(version, listed)?.version ?? version, version])

    async function check(version: string, isNewest: boolean): Promise<Release> {
      const step = await compareStep(version, library)
      const release = await step.judge(policy, 'report')
      await adviser.observe(step, release, isNewest)
      return release
    }

    const releases: Release[] = []
    for (const [index, version] of versions.entries()) {
      library.shelf.prefetch(needs.slice(index, index + 1 + releasesAhead).flat())
      progress.step(`Comparing ${version} (${index + 1} of ${versions.length})`)
      const checked = check(version, index === versions.length - 1)
      releases.push(await checked.catch((error: unknown) => uncheckedRelease(version, library, error)))
    }
    const { suggestion, warnings } = await adviser.suggest(releases)
    const outcome = worstOutcome(releases.map((release) => release.outcome))
    return {
      schemaVersion: 1,
      name,
      outcome,
      notes,
      warnings: [...policy.warnings, ...warnings],
      releases,
      suggestion,
    }
  } finally {
    downloads.abort()
  }
}

function artifactIn(text: string): ArtifactName {
  const versioned = parseCoordinates(text)
  if (versioned) {
    const { group, artifact, version } = versioned
    throw new CheckError(
      `A history takes no version. Write ${group}:${artifact}, and --since ${version} to start there.`,
    )
  }
  const parsed = parseCoordinates(`${text.trim()}:0`)
  if (!parsed)
    throw new CheckError(`"${text}" names no library. Write group:artifact, such as com.google.guava:guava.`)
  return { group: parsed.group, artifact: parsed.artifact }
}
