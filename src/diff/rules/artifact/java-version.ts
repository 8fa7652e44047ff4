import { linkText } from '../../../api/loading/later-jdk.js'
import { firstOf } from '../../../support/text.js'
import type { JavaNeed } from '../../artifact/subjects.js'
import { binary, both, type Rule } from '../../rule.js'

export const javaName = (version: number) => (version < 5 ? `Java 1.${version}` : `Java ${version}`)

const needText = ({ java, preview }: JavaNeed) => javaName(java) + (preview ? ' with --enable-preview' : '')

const missingLinkErrors = {
  class: 'NoClassDefFoundError',
  field: 'NoSuchFieldError',
  method: 'NoSuchMethodError',
}

export const javaVersionRules: readonly Rule[] = [
  {
    id: 'java-version-raised',
    title: 'Minimum Java version raised',
    event: 'changed',
    explanation:
      'Released API, or a class that it loads, is compiled for a later Java version. An older JVM cannot load it, ' +
      'nor an older compiler read it.',
    avoid:
      'compile with `--release` (`maven.compiler.release`, or `options.release` in Gradle) set to the old version',
    reference: 'JVMS 4.1',
    traits: { outlastsRecompiling: true },
    on: 'java-version',
    test({ old, new: current, loadedBy }) {
      if (current.java <= old.java || (current.preview && !old.preview)) return false
      const error = 'UnsupportedClassVersionError'
      return loadedBy === undefined
        ? {
            impacts: both('callers', error),
            detail: `needed ${javaName(old.java)}, now needs ${javaName(current.java)}`,
          }
        : {
            impacts: [binary('callers', error)],
            detail: `needs ${javaName(current.java)}, and is loaded by ${loadedBy}, which ran on ${javaName(old.java)}`,
          }
    },
  },
  {
    id: 'preview-features-required',
    title: 'Preview features required',
    event: 'changed',
    explanation:
      'Released API, or a class that it loads, now uses a preview feature. It loads on one Java version only, ' +
      'and only with `--enable-preview`.',
    avoid: 'compile without `--enable-preview`',
    reference: 'JVMS 4.1',
    traits: { outlastsRecompiling: true },
    on: 'java-version',
    test({ old, new: current, loadedBy }) {
      if (!current.preview || old.preview) return false
      const error = 'UnsupportedClassVersionError'
      return loadedBy === undefined
        ? { impacts: both('callers', error), detail: `now needs ${needText(current)}` }
        : {
            impacts: [binary('callers', error)],
            detail: `needs ${needText(current)}, and is loaded by ${loadedBy}`,
          }
    },
  },
  {
    id: 'later-jdk-api-used',
    title: 'API of a later JDK used',
    event: 'changed',
    explanation:
      'Code that released API runs, with no check of the Java version, links to a class or member that the ' +
      'targeted version lacks. With `-source` and `-target` on a later JDK, even unchanged source does: ' +
      '`buffer.flip()` then names a method that Java 8 does not have.',
    avoid:
      'compile with `--release` (`maven.compiler.release`, or `options.release` in Gradle) in place of ' +
      '`-source` and `-target`, or make the call only after a check of the Java version',
    reference: 'JVMS 5.4.3',
    traits: { outlastsRecompiling: true },
    on: 'jdk-link',
    test({ link, from, target, arrival: { java, isExact } }) {
      const since = isExact ? `came with ${javaName(java)}` : `came after ${javaName(java - 1)}`
      return {
        impacts: [binary('callers', missingLinkErrors[link.kind])],
        detail: `${since}, but is used by ${from}, which is compiled for ${javaName(target)}`,
      }
    },
  },
  {
    id: 'later-java-code-added',
    title: 'Code for a later Java',
    event: 'changed',
    explanation:
      'A class needs a later Java version than most of the library, or links to a later JDK. What ran on the older ' +
      'version still does: the class is used only by new API, by reflection, after a check of the version, or by ' +
      'API that needed the later version already.',
    caution: 'Whoever gets to this code on an older Java meets a `LinkageError`.',
    on: 'later-code',
    test: ({ java, links }) => ({
      otherwise: 'neutral',
      detail:
        links.length > 0
          ? `uses what ${javaName(java.java)} lacks: ${firstOf([...new Set(links.map(linkText))].sort(), 3)}`
          : `needs ${needText(java)}`,
    }),
  },
]
