import { numeral } from './text.js'

const MiB = 2 ** 20

/** Limits on untrusted input, so that a crafted JAR cannot exhaust time or memory. docs/limits.md lists them. */
export const limits = {
  archiveBytes: 1024 * MiB,
  entries: 500_000,
  directoryBytes: 96 * MiB,
  /** Inflated, for any entry that is read. */
  entryBytes: 32 * MiB,
  /** Inflated, for all classes of a library that is compared. */
  classBytes: 512 * MiB,
  /** For all JARs inside an AAR, a WAR or a Spring Boot archive that are opened. Each is an entry that is read. */
  nestedBytes: 512 * MiB,
  /** The names, descriptors, signatures and long annotations in one class, counted at each use. */
  declarationBytes: 8 * MiB,
  nameLength: 2048,
  /** Leaves room for the 255 array dimensions that the JVM allows. */
  signatureDepth: 256,
  annotationDepth: 64,
} as const

export function overLimit(bytes: number, limit: number): string {
  const mebibytes = (count: number) => `${numeral(Math.ceil(count / MiB))} MiB`
  return `${mebibytes(bytes)}, over the limit of ${mebibytes(limit)}`
}
