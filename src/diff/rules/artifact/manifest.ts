import type { Packaging } from '../../../archive/packaging.js'
import { binary, both, type Rule } from '../../rule.js'

const repackagings: Partial<Record<Packaging, string>> = {
  aar: 'now an Android archive, with its classes in classes.jar',
  war: 'now a WAR, with its classes under WEB-INF/classes',
  'spring-boot': 'now a Spring Boot archive, with its classes under BOOT-INF/classes',
}

const unresolved = { impacts: [binary('callers', 'BundleException')] }

export const manifestRules: readonly Rule[] = [
  {
    id: 'packaging-changed',
    title: 'No longer a plain JAR',
    event: 'changed',
    explanation:
      'The library is now an AAR, a WAR or a Spring Boot archive. On a classpath, neither javac nor the JVM finds ' +
      'the classes in it.',
    avoid:
      'publish the plain JAR as the main artifact, and give the other archive a classifier or a name of its own',
    reference: 'JAR File Specification',
    on: 'packaging',
    test({ old, new: current }) {
      const detail = repackagings[current]
      const wasOnClasspaths = old === 'jar' || (old === 'aar' && current !== 'aar')
      return (
        wasOnClasspaths &&
        detail !== undefined && { impacts: both('callers', 'NoClassDefFoundError'), detail }
      )
    },
  },
  {
    id: 'multi-release-removed',
    title: 'No longer a multi-release JAR',
    event: 'removed',
    explanation:
      'The manifest no longer says `Multi-Release: true`, so nothing under `META-INF/versions` counts. That is a ' +
      'break if the module descriptor is there. API that only those classes had is reported on its own.',
    avoid: 'keep `Multi-Release: true` in the manifest, also when shading',
    caution: 'Every Java version now runs the classes that were written for the oldest one.',
    reference: 'JAR File Specification',
    on: 'multi-release',
    test: ({ old, new: current, lostModule }) =>
      old &&
      !current && {
        impacts: lostModule === undefined ? [] : both('callers', 'FindException'),
        otherwise: 'neutral',
        detail: `Multi-Release: true${lostModule === undefined ? '' : `, and with it the module ${lostModule}`}`,
      },
  },
  {
    id: 'osgi-headers-removed',
    title: 'No longer an OSGi bundle',
    event: 'removed',
    explanation:
      'The manifest has lost its OSGi headers, so bundles that import its packages no longer resolve.',
    avoid: 'keep the plugin that writes the headers, and have the JAR take the manifest that it writes',
    reference: 'OSGi Core 3.2.1',
    traits: { outlastsRecompiling: true },
    on: 'bundle',
    test: ({ old, new: current }) => old && !current && unresolved,
  },
  {
    id: 'osgi-bundle-renamed',
    title: 'OSGi bundle renamed',
    event: 'changed',
    explanation: '`Bundle-SymbolicName` differs or is gone, so `Require-Bundle` no longer finds the bundle.',
    avoid: 'keep the symbolic name',
    reference: 'OSGi Core 3.13.1',
    traits: { outlastsRecompiling: true },
    on: 'bundle',
    test: ({ old, new: current }) =>
      old?.symbolicName !== undefined &&
      current !== undefined &&
      current.symbolicName !== old.symbolicName && {
        ...unresolved,
        detail: `now ${current.symbolicName ?? 'nameless'}`,
      },
  },
  {
    id: 'osgi-export-removed',
    title: 'OSGi export removed',
    event: 'removed',
    explanation:
      '`Export-Package` no longer lists the package, or only with a `mandatory` attribute. Bundles that import it ' +
      'no longer resolve.',
    avoid: 'keep the package in `Export-Package`',
    reference: 'OSGi Core 3.6.5',
    traits: { outlastsRecompiling: true },
    on: 'bundle-export',
    test: (exported) => exported.old && !exported.new && unresolved,
  },
]
