import { firstOf } from '../../../support/text.js'
import type { ExposedDependency, Supply } from '../../artifact/subjects.js'
import { binary, source, type Rule } from '../../rule.js'
import { javaName } from './java-version.js'

const supplyTexts: Record<Supply, string> = {
  compile: 'in the compile scope',
  runtime: 'in the runtime scope',
  optional: 'optional',
  provided: 'provided',
  absent: 'removed',
}

/** In the runtime scope, compiled clients still find its classes. A client that had only that never compiled against them. */
function impactsOf(old: Supply, current: Supply) {
  return [
    current !== 'runtime' && binary('callers', 'NoClassDefFoundError'),
    old === 'compile' && source('callers'),
  ]
}

const isStillPassedOn = ({ supply }: ExposedDependency) =>
  supply.new === 'compile' || supply.new === supply.old

const versions = ({ version }: ExposedDependency) =>
  version.old === version.new ? '' : `was ${version.old}, now ${version.new}; `

export const dependencyRules: readonly Rule[] = [
  {
    id: 'dependency-no-longer-passed-on',
    title: 'Dependency no longer passed on',
    event: 'removed',
    explanation:
      'The API has types of a dependency that clients got with the library. Now it is removed, excluded, optional, ' +
      '`provided` or `runtime`, so each client has to declare it.',
    avoid: 'keep it in the `compile` scope and not optional (`api` in Gradle)',
    reference: 'Maven: Introduction to the Dependency Mechanism',
    traits: { outlastsRecompiling: true },
    on: 'exposed-dependency',
    test: (dependency) =>
      dependency.lostTypes.length > 0 &&
      !isStillPassedOn(dependency) && {
        impacts: impactsOf(dependency.supply.old, dependency.supply.new),
        detail: `now ${supplyTexts[dependency.supply.new]}, but the API has ${firstOf(dependency.lostTypes, 3)}`,
      },
  },
  {
    id: 'dependency-type-removed',
    title: 'Type removed from a dependency',
    event: 'removed',
    explanation: 'The API has a type of a dependency, and what that dependency now brings does not have it.',
    avoid: 'keep the version of the dependency that has the type, or depend on the artifact that has it now',
    reference: 'JLS 13.3',
    traits: { outlastsRecompiling: true },
    on: 'exposed-dependency',
    test: (dependency) =>
      dependency.lostTypes.length > 0 &&
      isStillPassedOn(dependency) && {
        impacts: impactsOf(dependency.supply.old, 'absent'),
        detail: `${versions(dependency)}it no longer has ${firstOf(dependency.lostTypes, 3)}`,
      },
  },
  {
    id: 'dependency-api-changed',
    title: 'Exposed dependency changed incompatibly',
    event: 'changed',
    explanation: "A dependency's new version breaks types that the API takes, returns or extends.",
    avoid: 'keep the version of the dependency until the next major release',
    caution: 'Clients get that version with the library, and break if they use what it changed.',
    on: 'exposed-dependency',
    test: (dependency) =>
      dependency.breaks.length > 0 && {
        otherwise: 'neutral',
        detail: versions(dependency) + firstOf(dependency.breaks, 3, '; '),
      },
  },
  {
    id: 'dependency-needs-later-java',
    title: 'Dependency needs a later Java',
    event: 'changed',
    explanation: 'A dependency that clients get is now compiled for a later Java version than the library.',
    avoid: 'keep a version of the dependency that runs on the same Java as the library',
    caution: 'On the older Java, clients meet `UnsupportedClassVersionError` when the library first uses it.',
    on: 'dependency-java',
    test: ({ old = 0, new: current, library, version }) =>
      current > Math.max(library, old) && {
        otherwise: 'neutral',
        detail: `${version} needs ${javaName(current)}, and the library ${javaName(library)}`,
      },
  },
  {
    id: 'type-moved-out-of-reach',
    title: 'Type moved to a dependency that clients do not get',
    event: 'removed',
    explanation:
      'The type has left this JAR for a dependency that is optional, `provided` or `runtime`, so each client has ' +
      'to declare that dependency.',
    avoid: 'put the dependency in the `compile` scope and make it not optional (`api` in Gradle)',
    reference: 'Maven: Introduction to the Dependency Mechanism',
    traits: { removal: true },
    on: 'moved-type',
    test: ({ dependency, supply }) =>
      supply !== 'compile' && {
        impacts: impactsOf('compile', supply),
        detail: `now in ${dependency}, which is ${supplyTexts[supply]}`,
      },
  },
]
