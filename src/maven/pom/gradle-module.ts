import * as z from 'zod'
import { CheckError } from '../../support/errors.js'
import { decodeText } from '../../support/text.js'
import type { Coordinates } from '../coordinates.js'

const moduleMetadata = z.object({
  variants: z
    .array(
      z.object({
        attributes: z.record(z.string(), z.unknown()).default({}),
        'available-at': z.object({ group: z.string(), module: z.string(), version: z.string() }).optional(),
      }),
    )
    .default([]),
})

/** The module that has the JVM classes of a Kotlin Multiplatform root, by the root's `.module` file. */
export function jvmVariant(bytes: Uint8Array, label: string): Coordinates | undefined {
  const target = readVariants(bytes, label).find(
    ({ attributes, 'available-at': elsewhere }) =>
      elsewhere &&
      /^java-(?:api|runtime)/.test(String(attributes['org.gradle.usage'])) &&
      (attributes['org.gradle.category'] ?? 'library') === 'library' &&
      (attributes['org.jetbrains.kotlin.platform.type'] ?? 'jvm') === 'jvm' &&
      attributes['org.gradle.jvm.environment'] !== 'android' &&
      attributes['org.gradle.libraryelements'] !== 'aar',
  )?.['available-at']
  return target && { group: target.group, artifact: target.module, version: target.version }
}

function readVariants(bytes: Uint8Array, label: string) {
  try {
    return moduleMetadata.parse(JSON.parse(decodeText(bytes))).variants
  } catch {
    throw new CheckError(`${label} is not Gradle module metadata. Give the coordinates of the JVM artifact.`)
  }
}
