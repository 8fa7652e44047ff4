export interface ArtifactName {
  readonly group: string
  readonly artifact: string
}

export interface Coordinates extends ArtifactName {
  readonly version: string
  readonly classifier?: string
}

/** Reads `group:artifact:version[:classifier]`. Undefined for anything else, such as a Windows path. */
export function parseCoordinates(text: string): Coordinates | undefined {
  const parts = text.trim().split(':')
  const [group, artifact, version, classifier] = parts
  if (!group || !artifact || !version || parts.length > 4 || !parts.every(isValidPart)) return undefined
  return { group, artifact, version, ...(classifier && { classifier }) }
}

export function formatCoordinates({
  group,
  artifact,
  version,
  classifier,
}: ArtifactName & Partial<Coordinates>): string {
  return [group, artifact, version, classifier].filter(Boolean).join(':')
}

/** Parts become paths in repositories and in the cache, and some come from a stranger's POM. */
export function isValidPart(part: string): boolean {
  return /^[^\p{C}\\/:"<>|?*${}]{1,200}$/u.test(part) && !part.startsWith('.') && part === part.trim()
}
