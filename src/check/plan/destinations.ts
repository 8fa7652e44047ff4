// Which of the repositories that a build publishes to can be asked for its releases.

export interface Destination {
  /** `URL` or `ID::URL`, as in the `repositories` input. */
  readonly entry: string
  /** The build does not name it, so it is a last resort, and no fault if it does not answer. */
  readonly isGuess: boolean
}

/** Staging services take uploads only, and hand them on to a repository that is asked anyway. */
const uploadOnly = /\/service\/local\/(?:staging\b|$)|\/api\/v\d+\/publisher\b/

/** `isLocal` tells a folder in the checkout, which holds what this very build has published. */
export function destinationsOf(
  repositories: readonly { readonly id?: string | undefined; readonly url: string }[],
  isLocal: (fileUrl: string) => boolean,
): Destination[] {
  const destinations = repositories.flatMap(({ id, url: written }) => {
    const url = written.trim().replace(/^dav:(?=https?:)/, '')
    const isReadable = /^https?:/i.test(url) ? !uploadOnly.test(url) : /^file:/i.test(url) && !isLocal(url)
    if (!isReadable) return []
    // Gradle builds commonly choose between .../snapshots and .../releases by the version that they declare.
    const releases = url.replace(/(?<=\/\/[^/]*\/.*)snapshot(?=s?(?:-local)?\/?$)/, 'release')
    const prefix = id !== undefined && /^[\w.-]+$/.test(id) ? `${id}::` : ''
    return [
      { entry: prefix + url, isGuess: releases !== url },
      ...(releases === url ? [] : [{ entry: prefix + releases, isGuess: true }]),
    ]
  })
  return [...new Map(destinations.map((each) => [each.entry, each])).values()]
}
