import { both, type Rule } from '../../rule.js'

const javaName = (version: number) => (version < 5 ? `Java 1.${version}` : `Java ${version}`)

export const javaVersionRules: readonly Rule[] = [
  {
    id: 'java-version-raised',
    title: 'Minimum Java version raised',
    event: 'changed',
    explanation:
      'The classes are compiled for a later Java version. An older JVM cannot load them, nor an older compiler read them.',
    avoid:
      'compile with `--release` (`maven.compiler.release`, or `options.release` in Gradle) set to the old version',
    reference: 'JVMS 4.1',
    on: 'java-version',
    test: ({ old, new: current }) =>
      old !== undefined &&
      current !== undefined &&
      current > old && {
        impacts: both('callers', 'UnsupportedClassVersionError'),
        detail: `needed ${javaName(old)}, now needs ${javaName(current)}`,
      },
  },
]
