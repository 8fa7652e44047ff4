import type { ClassFile } from './model.js'

/** Class file version 45 is Java 1.1, and each version since has added one. */
const versionOffset = 44

/** The Java version that the class was compiled for. */
export function javaVersionOf({ majorVersion }: Pick<ClassFile, 'majorVersion'>): number {
  return majorVersion - versionOffset
}

/** The version that most of the classes can run on: the lower of the two in the middle. 0 for none. */
export function typicalJava(files: readonly ClassFile[]): number {
  return Int32Array.from(files.map(javaVersionOf)).sort()[(files.length - 1) >> 1] ?? 0
}
