// Which modules a pull request's edits can have changed. The others are the same in the base, which need not build them.
// Every doubt counts as a change.
import { dirname, resolve } from 'node:path'
import type { ModuleInputs } from '../../build/description.js'
import type { PlannedModule } from '../../build/project.js'
import type { ChangedFile } from '../../git/base.js'
import { isInside } from '../paths.js'

/** A file that differs between the base and the head. */
export interface Edit extends ChangedFile {
  /** Its absolute path in the checkout. */
  readonly file: string
  /** When the head's build first read it, or listed the folder from which it was deleted. Undefined if not known. */
  readonly firstRead?: number | undefined
}

export interface HeadBuild {
  readonly outline: readonly PlannedModule[]
  /** When the tool had read its build files. Undefined if it never said. */
  readonly plannedAt: number | undefined
  /** A command of the user's own may do anything before and after the tool that describes the modules. */
  readonly isOwnCommand: boolean
}

const documentation =
  /\.(md|adoc|rst)$|(^|\/)(README|CHANGE(S|LOG)|RELEASE.NOTES)[^/]*$|^(docs?|documentation|\.github)\/|(^|\/)src\/(site|changes|docs?)\//i
const tests = /(^|\/)src\/(test|it|jmh|\w+Test)\//
const usualSources = /(^|\/)src\/main\/(java|kotlin|scala|resources)\//
/** These hold the code of a Gradle build. */
const buildLogic = /(^|\/)(buildSrc|build-logic)\//

/** By its name, the file is documentation, a test or a workflow. */
export function looksIncidental(path: string): boolean {
  return documentation.test(path) || tests.test(path)
}

/** Whether the base may have other modules, coordinates or repositories than the head. */
export function mayChangeOutline(edits: readonly Edit[], head: HeadBuild): boolean {
  const roles = rolesIn(head)
  return edits.some((edit) => {
    if (wasReadBy(edit, head.plannedAt)) return true
    if (
      edit.kind === 'modified' &&
      edit.firstRead !== undefined &&
      edit.firstRead > (head.plannedAt ?? Number.MAX_VALUE)
    )
      return false
    return roles.switchesProfile(edit) || !(roles.isSource(edit) || looksIncidental(edit.path))
  })
}

/** The ids of the modules whose JAR may differ in the base, which includes all that the head has not built. */
export function affectedModules(edits: readonly Edit[], head: HeadBuild): Set<string> {
  const roles = rolesIn(head)
  const affects = (edit: Edit, module: PlannedModule, inputs: ModuleInputs) => {
    const configured = head.outline.find(
      ({ ownBuildFile, skip }) => ownBuildFile === edit.file && skip?.kind !== 'pom',
    )
    if (configured && !head.isOwnCommand) return configured === module
    if (wasReadBy(edit, head.plannedAt) || roles.switchesProfile(edit)) return true
    const isSource = roles.isSource(edit)
    if (isProvenUnread(edit, inputs, isSource)) return false
    if (inputs.opaque || inputs.named.some((path) => isInside(path, edit.file))) return true
    if (isOnlyCopied(edit, module, inputs)) return false
    if (inputs.sources.some((path) => isInside(path, edit.file))) return true
    if (isSource) return ownerOf(edit, head.outline) === module
    return !looksIncidental(edit.path) || wasReadBy(edit, inputs.finishedAt)
  }
  const touched = head.outline.filter((module) => {
    const inputs = inputsOf(module, head)
    return inputs ? edits.some((edit) => affects(edit, module, inputs)) : module.skip?.kind !== 'pom'
  })
  return withDependents(touched, head.outline)
}

/** A guess from the folders alone, for before the head is built. */
export function probablyAffected(edits: readonly Edit[], outline: readonly PlannedModule[]): Set<string> {
  const touched = edits
    .filter(({ path }) => !looksIncidental(path))
    .flatMap((edit) => {
      const owner = ownerOf(edit, outline)
      return owner && owner.skip?.kind !== 'pom' ? [owner] : outline
    })
  return withDependents(touched, outline)
}

/**
 * The listing of this folder shows that a build looked for the deleted file. Above a root of sources it shows nothing,
 * since a build that finds no root lists no folder.
 */
export function showsDeletion(folder: string): boolean {
  return tests.test(`${folder}/`) || usualSources.test(`${folder}/`)
}

/** The module in whose folder the file lies. */
function ownerOf({ file }: Edit, outline: readonly PlannedModule[]): PlannedModule | undefined {
  const around = outline.filter(({ directory }) => isInside(directory, file))
  return around.sort((a, b) => b.directory.length - a.directory.length)[0]
}

function wasReadBy({ kind, firstRead }: Edit, time: number | undefined): boolean {
  return kind !== 'deleted' && firstRead !== undefined && time !== undefined && firstRead <= time
}

/**
 * The content of a file that was not read cannot have mattered. That it exists can, as where a script takes a template
 * if there is one. So a file that was added or deleted must also be of a kind for which no build asks by name.
 */
function isProvenUnread(
  { kind, path, firstRead }: Edit,
  { finishedAt }: ModuleInputs,
  isSource: boolean,
): boolean {
  if (firstRead === undefined || firstRead <= finishedAt) return false
  return kind === 'modified' || isSource || looksIncidental(path)
}

/** A README beside the POM that goes into the JAR as a resource, where no rule looks at it. No generator has read it. */
function isOnlyCopied(
  { kind, path, file, firstRead = 0 }: Edit,
  { directory }: PlannedModule,
  { sources, copiesResourcesAt = Infinity }: ModuleInputs,
): boolean {
  const isResource = dirname(file) === directory && sources.some((root) => resolve(root) === directory)
  return isResource && kind === 'modified' && documentation.test(path) && firstRead >= copiesResourcesAt
}

function inputsOf(
  { built, directory }: PlannedModule,
  { isOwnCommand }: HeadBuild,
): ModuleInputs | undefined {
  if (!built) return undefined
  const { inputs } = built
  // Nearly every plugin is told the module's own folder, and takes from it only what it names too.
  const named = (inputs?.named ?? []).map((path) => resolve(path)).filter((path) => path !== directory)
  return inputs && !isOwnCommand
    ? { ...inputs, named }
    : { sources: inputs?.sources ?? built.sourceRoots, named, opaque: true, finishedAt: Number.MAX_VALUE }
}

function rolesIn(head: HeadBuild) {
  const all = head.outline.flatMap((module) => inputsOf(module, head) ?? [])
  // A module's own folder can be a resource folder, for its LICENSE, and that makes no source of its POM.
  const sources = all
    .flatMap((inputs) => inputs.sources)
    .filter((root) => !head.outline.some(({ directory }) => isInside(root, directory)))
  const named = new Set(all.flatMap((inputs) => inputs.named))
  return {
    isSource: ({ path, file }: Edit) =>
      !buildLogic.test(path) && (usualSources.test(path) || sources.some((root) => isInside(root, file))),
    /** A profile can be active as long as a file or a folder exists. */
    switchesProfile: ({ kind, file }: Edit) => kind !== 'modified' && named.has(file),
  }
}

function withDependents(modules: readonly PlannedModule[], outline: readonly PlannedModule[]): Set<string> {
  const ids = new Set(modules.map(({ id }) => id))
  for (const id of ids) for (const module of outline) if (module.needs.includes(id)) ids.add(module.id)
  return ids
}
