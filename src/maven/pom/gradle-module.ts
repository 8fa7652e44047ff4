import * as z from 'zod'
import { CheckError } from '../../support/errors.js'
import { groupBy } from '../../support/group-by.js'
import { decodeText } from '../../support/text.js'
import type { ArtifactName, Coordinates } from '../coordinates.js'
import { keyOf, type Dependency } from './pom.js'

const attributes = z.record(z.string(), z.unknown()).default({})
const names = z.object({ group: z.string(), module: z.string() })

const dependency = names.extend({
  version: z.object({ strictly: z.string(), requires: z.string(), prefers: z.string() }).partial().optional(),
  excludes: z.array(names).default([]),
  attributes,
  thirdPartyCompatibility: z
    .object({ artifactSelector: z.object({ type: z.string(), classifier: z.string() }).partial().optional() })
    .optional(),
})

const moduleMetadata = z.object({
  variants: z
    .array(
      z.object({
        attributes,
        dependencies: z.array(dependency).default([]),
        capabilities: z.array(z.object({ group: z.string(), name: z.string() })).default([]),
        'available-at': z.object({ group: z.string(), module: z.string(), version: z.string() }).optional(),
      }),
    )
    .default([]),
})

/** The module that has the JVM classes of a Kotlin Multiplatform root, by the root's `.module` file. */
export function jvmVariant(bytes: Uint8Array, label: string): Coordinates | undefined {
  const target = readVariants(bytes, label).find(
    ({ attributes, 'available-at': elsewhere }) => elsewhere && usageOnJvm(attributes) !== undefined,
  )?.['available-at']
  return target && { group: target.group, artifact: target.module, version: target.version }
}

/** What a Gradle build gets by depending on the module, in a POM's terms. Undefined if it has no variant for the JVM. */
export function variantDependencies(
  bytes: Uint8Array,
  label: string,
  { group, artifact }: ArtifactName,
): Dependency[] | undefined {
  // Test fixtures and optional features are variants too, but a client must ask for their capability.
  const variants = readVariants(bytes, label).filter(
    ({ capabilities, 'available-at': elsewhere }) =>
      !elsewhere &&
      (capabilities.length === 0 ||
        capabilities.some((each) => each.group === group && each.name === artifact)),
  )
  const [api, runtime] = ['api', 'runtime'].map((usage) =>
    variants.find(({ attributes }) => usageOnJvm(attributes) === usage),
  )
  if (!api && !runtime) return undefined
  const listed = [
    ...((api ?? runtime)?.dependencies ?? []).map((each) => toDependency(each, 'compile')),
    ...(runtime?.dependencies ?? []).map((each) => toDependency(each, 'runtime')),
  ].flat()
  return [...groupBy(listed, keyOf).values()].map(([first]) => first)
}

function usageOnJvm(attributes: Record<string, unknown>): string | undefined {
  const isJvmLibrary =
    (attributes['org.gradle.category'] ?? 'library') === 'library' &&
    (attributes['org.jetbrains.kotlin.platform.type'] ?? 'jvm') === 'jvm' &&
    attributes['org.gradle.jvm.environment'] !== 'android' &&
    attributes['org.gradle.libraryelements'] !== 'aar'
  return isJvmLibrary ? /^java-(api|runtime)/.exec(String(attributes['org.gradle.usage']))?.[1] : undefined
}

/** Nothing for a platform, which only supplies versions. */
function toDependency(entry: z.output<typeof dependency>, scope: string): Dependency[] {
  if (String(entry.attributes['org.gradle.category']).endsWith('platform')) return []
  const { type = 'jar', classifier } = entry.thirdPartyCompatibility?.artifactSelector ?? {}
  const version = entry.version?.strictly ?? entry.version?.requires ?? entry.version?.prefers
  const exclusions = entry.excludes.map(({ group, module }) => `${group}:${module}`)
  return [
    {
      group: entry.group,
      artifact: entry.module,
      version,
      type,
      classifier,
      scope,
      optional: undefined,
      exclusions,
    },
  ]
}

function readVariants(bytes: Uint8Array, label: string) {
  try {
    return moduleMetadata.parse(JSON.parse(decodeText(bytes))).variants
  } catch {
    throw new CheckError(`${label} is not Gradle module metadata. Give the coordinates of the JVM artifact.`)
  }
}
