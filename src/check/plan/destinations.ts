// Which of the repositories that a build publishes to can be asked for its releases.

export interface Destination {
  /** `URL` or `ID::URL`, as in the `repositories` input. */
  readonly entry: string
  /**
   * `build` is where the build tool would deploy. The others are asked only where no release is found: `pom` is
   * written in a POM, under a profile perhaps, and a `guess` is no fault if it does not answer.
   */
  readonly source: 'build' | 'pom' | 'guess'
}

/** Staging services take uploads only, and hand them on to a repository that is asked anyway. */
const uploadOnly = /\/service\/local\/(?:staging\b|$)|\/api\/v\d+\/publisher\b/

/** `isLocal` tells a folder in the checkout, which holds what this very build has published. */
export function destinationsOf(
  repositories: readonly (Pick<Destination, 'source'> & {
    readonly id?: string | undefined
    readonly url: string
  })[],
  isLocal: (fileUrl: string) => boolean,
): Destination[] {
  const destinations = repositories.flatMap(({ id, url: written, source }): Destination[] => {
    const url = written.trim().replace(/^dav:(?=https?:)/, '')
    const isReadable = /^https?:/i.test(url) ? !uploadOnly.test(url) : /^file:/i.test(url) && !isLocal(url)
    if (!isReadable) return []
    // Gradle builds commonly choose between .../snapshots and .../releases by the version that they declare.
    const releases = url.replace(/(?<=\/\/[^/]*\/.*)snapshot(?=s?(?:-local)?\/?$)/, 'release')
    const prefix = id !== undefined && /^[\w.-]+$/.test(id) ? `${id}::` : ''
    if (releases === url) return [{ entry: prefix + url, source }]
    return [url, releases].map((each) => ({ entry: prefix + each, source: 'guess' }))
  })
  return destinations.filter((each) => destinations.find(({ entry }) => entry === each.entry) === each)
}
