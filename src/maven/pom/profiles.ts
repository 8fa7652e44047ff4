import { inRange, isRange } from '../../version/range.js'
import { elementsAt, isTrue, textAt, type XmlNode } from '../xml.js'

/** What profiles are activated by. */
export interface Platform {
  /** Such as `17.0.15` or `1.8.0_392`. */
  readonly javaVersion: string
  readonly os: NodeJS.Platform
  readonly arch: string
}

const systems: Partial<Record<NodeJS.Platform, { name: string; families: readonly string[] }>> = {
  linux: { name: 'linux', families: ['unix', 'linux'] },
  darwin: { name: 'mac os x', families: ['unix', 'mac'] },
  win32: { name: 'windows', families: ['windows', 'dos'] },
}

/** The profiles of a POM from a repository that Maven would activate. */
export function activeProfiles(profiles: readonly XmlNode[], platform: Platform): XmlNode[] {
  const activated = profiles.filter((profile) => {
    const conditions = elementsAt(profile, 'activation')
      .flatMap(({ children }) => children)
      .filter(({ name }) => name !== 'activeByDefault')
    return conditions.length > 0 && conditions.every((condition) => holds(condition, platform))
  })
  if (activated.length > 0) return activated
  return profiles.filter((profile) => isTrue(textAt(profile, 'activation/activeByDefault')))
}

function holds(condition: XmlNode, platform: Platform): boolean {
  switch (condition.name) {
    case 'jdk':
      return negatable(condition.text, (wanted) => matchesJava(wanted, platform.javaVersion))
    case 'os':
      return condition.children.every(({ name, text }) =>
        negatable(text.toLowerCase(), (wanted) => osValues(name, platform).includes(wanted)),
      )
    case 'property':
      // No property is set, so only "is not set" and "is not this value" hold.
      return (textAt(condition, 'value') ?? textAt(condition, 'name') ?? '').startsWith('!')
    default:
      return false
  }
}

function negatable(text: string, test: (wanted: string) => boolean): boolean {
  return text.startsWith('!') ? !test(text.slice(1)) : test(text)
}

function matchesJava(wanted: string, javaVersion: string): boolean {
  if (!isRange(wanted)) return javaVersion.startsWith(wanted)
  // Maven takes "[9," for "[9,)".
  return inRange(javaVersion.replace(/[^\d.].*/, ''), wanted.replace(/,$/, ',)'))
}

function osValues(property: string, { os, arch }: Platform): readonly string[] {
  const { name, families } = systems[os] ?? { name: os, families: ['unix'] }
  const x64 = os === 'darwin' ? 'x86_64' : 'amd64'
  if (property === 'arch') return [arch === 'x64' ? x64 : arch === 'arm64' ? 'aarch64' : arch]
  return property === 'family' ? families : property === 'name' ? [name] : []
}
