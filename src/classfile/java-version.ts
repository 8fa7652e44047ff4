import type { ClassFile, Library } from './model.js'

/** Class file version 45 is Java 1.1, and each version since has added one. */
const versionOffset = 44

/** How many of a JAR's classes tell its Java version. */
const sampleSize = 31

/** The Java version that the class was compiled for. */
export function javaVersionOf({ majorVersion }: Pick<ClassFile, 'majorVersion'>): number {
  return majorVersion - versionOffset
}

/** The version that most of the classes can run on: the lower of the two in the middle. 0 for none. */
export function typicalJava(files: readonly ClassFile[]): number {
  return Int32Array.from(files.map(javaVersionOf)).sort()[(files.length - 1) >> 1] ?? 0
}

/** The Java version that most of a JAR's classes need. One class for a later Java does not raise it. */
export function javaOf(library: Library): number {
  const classes = library.classes()
  const names = classes.names.filter((name) => !name.endsWith('-info'))
  const step = Math.ceil(names.length / sampleSize)
  return typicalJava(names.flatMap((name, index) => (index % step === 0 && classes.find(name)) || []))
}
