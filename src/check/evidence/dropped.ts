// Finds the modules that the last release had and the build has not, from the release's aggregators and BOMs.
import { readFileSync } from 'node:fs'
import type { BuiltProject, SkippedModule } from '../../build/project.js'
import type { MavenClient } from '../../maven/client.js'
import type { Coordinates } from '../../maven/coordinates.js'
import { decodeText } from '../../support/text.js'
import { findFrom } from '../paths.js'
import type { DeclaredModule } from './pom-tree.js'
import { missingJars, type ReleasedModule } from './released-modules.js'

export interface Search {
  readonly project: BuiltProject
  readonly directory: string
  readonly declared: readonly DeclaredModule[]
  /** The baseline of a JAR module that has the aggregator's version. */
  readonly sibling: Coordinates
  readonly client: MavenClient
}

/** The JARs that are gone, of those that this module listed in the release. None unless it is an aggregator or a BOM. */
export async function droppedFrom(skipped: SkippedModule, search: Search): Promise<ReleasedModule[]> {
  const { project, directory, declared, sibling, client } = search
  const [group = '', artifact = ''] = skipped.name.split(':')
  const own = declared.find((module) => module.artifact === artifact)
  if (!artifact || (skipped.kind !== 'pom' && own?.packaging !== 'pom')) return []
  const start = { group, artifact, version: sibling.version, directory: own?.directory ?? directory }
  return missingJars(start, { client, declared, exists: existence(project, declared, directory), sibling })
}

/** A module that only a profile, or a condition in Gradle's settings, brings into the build is not gone. */
function existence(project: BuiltProject, declared: readonly DeclaredModule[], directory: string) {
  const artifacts = new Set(
    [...project.outline, ...project.modules, ...declared].map(({ artifact }) => artifact),
  )
  const settings = findFrom([directory], 'settings.gradle') ?? findFrom([directory], 'settings.gradle.kts')
  const words =
    settings && project.tool !== 'maven' ? decodeText(readFileSync(settings)).split(/[^\w.-]+/) : []
  return (artifact: string) =>
    artifacts.has(artifact) || words.some((word) => `-${artifact}`.endsWith(`-${word}`))
}
