import { diffLibraries, type EditionSpec } from '../check/compare/diff.js'
import { failureReport } from '../check/failure.js'
import { expandPathLists } from '../check/paths.js'
import type { Report } from '../model/report.js'
import type { DiffOptions, List } from './options.js'
import { listOf, readOptions, type OwnShapes } from './read-options.js'

const shapes: OwnShapes<DiffOptions> = {
  prove: 'flag',
  dependents: 'list',
  onlyUsed: 'flag',
  classpath: 'list',
  oldClasspath: 'list',
  newClasspath: 'list',
  oldSources: 'list',
  newSources: 'list',
}

/**
 * Compares two versions of a library. Each is a JAR, a classes folder or `group:artifact:version[:classifier]`.
 * If they cannot be compared, the report's `outcome` is `error`. Only a wrong call rejects, with a TypeError.
 */
export async function diff(old: string, current: string, options: DiffOptions = {}): Promise<Report> {
  if (![old, current].every((name) => typeof name === 'string' && name !== ''))
    throw new TypeError('diff needs two strings, each a JAR, a classes folder or coordinates.')
  const common = {
    ...readOptions(options, shapes),
    prove: options.prove,
    dependents: listOf(options.dependents),
    onlyUsed: options.onlyUsed,
  }
  const paths = (list: List | undefined, flag: string) =>
    expandPathLists(listOf(list), common.directory, flag)
  const edition = (side: 'old' | 'new', name: string): EditionSpec => ({
    name,
    classpath: [
      ...paths(options[`${side}Classpath`], `--${side}-classpath`),
      ...paths(options.classpath, '--classpath'),
    ],
    sources: paths(options[`${side}Sources`], `--${side}-sources`),
  })
  try {
    return await diffLibraries(edition('old', old), edition('new', current), common)
  } catch (error) {
    return failureReport(error)
  }
}
