import { Api } from '../api/api.js'
import { parentsFirst } from '../api/hierarchy/graph.js'
import { cycleError, directSupertypes } from '../api/hierarchy/hierarchy.js'
import { objectClass } from '../api/hierarchy/object-class.js'
import type { ClassFile, ClassLookup, ClassSet, Library, ModuleInfo } from '../classfile/model.js'
import { descriptorStart } from '../classfile/names.js'
import { CheckError } from '../support/errors.js'
import { once } from '../support/memo.js'

/** One of the two builds that are compared, with the classes of its dependencies. */
export interface ResolvedEdition {
  readonly library: Library
  readonly dependencies: ClassLookup
}

/** What the comparison looked for and did not find. */
export interface Gaps {
  readonly missing: { readonly old: Set<string>; readonly new: Set<string> }
  /** Missing from one side's dependencies, and taken from the other side's instead. */
  readonly borrowed: Set<string>
}

/** Two versions of a library, as one Java version sees them. */
export interface Versions {
  readonly old: Api
  readonly new: Api
  readonly modules: { readonly old: ModuleInfo | undefined; readonly new: ModuleInfo | undefined }
  /** The classes that were added or removed or whose declarations may differ. */
  readonly changed: ReadonlySet<string>
  /** The classes whose bytes are the same. */
  readonly identical: ReadonlySet<string>
  /** Whether the new version's own dependencies hold the class. */
  movedToDependency(name: string): boolean
}

interface Surroundings {
  /** Reads a class of the old version. It may give the new version's in its place, if they declare the same. */
  readonly findOld: (
    name: string,
    old: ClassSet,
    current: ClassSet,
    isIdentical: boolean,
  ) => ClassFile | undefined
  readonly jdk: () => ClassLookup | undefined
  readonly gaps: Gaps
  readonly doubt: (missing: readonly string[]) => void
}

const maxNesting = 255

export function openVersions(
  old: ResolvedEdition,
  current: ResolvedEdition,
  javaVersion: number | undefined,
  around: Surroundings,
): Versions {
  const sets = { old: old.library.classes(javaVersion), new: current.library.classes(javaVersion) }
  const newFiles = readAll(sets.new, (name) => sets.new.find(name))
  const identical = new Set(sets.old.names.filter((name) => sets.old.sameBytes(name, sets.new)))
  const oldFiles = readAll(sets.old, (name) => around.findOld(name, sets.old, sets.new, identical.has(name)))
  const modules = {
    old: oldFiles.get('module-info')?.module ?? old.library.module,
    new: newFiles.get('module-info')?.module ?? current.library.module,
  }

  const stillExtended = once(() => new Set([...newFiles.values()].flatMap(directSupertypes)))
  // A class that the library has deleted is not a missing dependency, unless the library still extends it.
  const isDropped = (name: string) => oldFiles.has(name) && !stillExtended().has(name)

  const open = (
    which: 'old' | 'new',
    files: ReadonlyMap<string, ClassFile>,
    own: ResolvedEdition,
    other: ResolvedEdition,
  ) => {
    refuseCycles(own.library.label, files)
    const outsideFiles: ClassFile[] = []
    // The other side's signatures are looked up here too. If `fit(Bulb)` became `fit(Led)` because a sibling module
    // replaced that type, the new side lacks `Bulb` and has no use for it.
    const isNeeded = (name: string) =>
      [...outsideFiles, ...files.values()].some((file) => declaresWith(file, name))
    const findInDependencies = (name: string) => {
      const file = own.dependencies.find(name)
      if (file) outsideFiles.push(file)
      return file
    }
    const findOutside = (name: string) => {
      const file = around.jdk()?.find(name) ?? findInDependencies(name)
      if (file || name === objectClass.name) return file ?? objectClass
      around.gaps.missing[which].add(name)
      const borrowed = other.dependencies.find(name)
      if (borrowed && isNeeded(name)) {
        around.gaps.borrowed.add(name)
        outsideFiles.push(borrowed)
      }
      return borrowed
    }
    return new Api({
      label: own.library.label,
      module: modules[which],
      entryNames: own.library.archive.names,
      files,
      findOutside,
      doubt: (missing) => around.doubt(missing.filter((name) => !isDropped(name))),
    })
  }

  const changed = new Set<string>()
  oldFiles.forEach((file, name) => file !== newFiles.get(name) && changed.add(name))
  newFiles.forEach((_, name) => !oldFiles.has(name) && changed.add(name))
  return {
    old: open('old', oldFiles, old, current),
    new: open('new', newFiles, current, old),
    modules,
    changed,
    identical,
    movedToDependency(name) {
      if (current.dependencies.find(name)) return true
      around.gaps.missing.new.add(name)
      return false
    },
  }
}

/** Whether clients can use the type's members in both versions, if only on a value that the API hands out. */
export function isUsableInBoth({ old, new: current }: Versions, name: string): boolean {
  if (!current.owns(name)) return false
  return old.reach.canName(name)
    ? current.reach.canName(name)
    : old.unnamed.isUsed(name) && current.reach.isAccessible(name)
}

function readAll(classes: ClassSet, read: (name: string) => ClassFile | undefined): Map<string, ClassFile> {
  const files = new Map<string, ClassFile>()
  for (const name of classes.names) {
    const file = read(name)
    if (file) files.set(name, file)
  }
  return files
}

function refuseCycles(label: string, files: ReadonlyMap<string, ClassFile>): void {
  const refuse = (relation: string) => (name: string) => {
    throw cycleError(label, name, relation)
  }
  parentsFirst(files.keys(), (name) => directSupertypes(files.get(name)), refuse('supertype'))

  for (const file of files.values()) {
    let depth = 1
    for (let outer = file.nesting?.outer; outer !== undefined; outer = files.get(outer)?.nesting?.outer) {
      if (++depth <= maxNesting) continue
      parentsFirst([outer], (name) => [files.get(name)?.nesting?.outer ?? []].flat(), refuse('outer class'))
      throw new CheckError(`${label}: ${file.name} is nested in more than ${maxNesting} classes. Flatten it.`)
    }
  }
}

/** Whether the class's header or one of its members names that type. */
function declaresWith(file: ClassFile, name: string): boolean {
  if (!file.mayMention(name)) return false
  // A signature may write a nested class apart from its outer one.
  const path = descriptorStart(name.replace(/\$.*/, ''))
  return (
    file.supertypes.includes(name) ||
    file.methods.some(({ exceptions }) => exceptions.includes(name)) ||
    [file, ...file.methods, ...file.fields].some((each) =>
      `${each.signature ?? ''}${'descriptor' in each ? each.descriptor : ''}`.includes(path),
    )
  )
}
