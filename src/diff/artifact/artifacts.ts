import type { Api } from '../../api/api.js'
import { typeDeclaration } from '../../api/declarations.js'
import type { Declaration } from '../../api/view.js'
import type { ClassFile, ClassLookup, ClassSet } from '../../classfile/model.js'
import type { Jdks } from '../../jdk/jdk.js'
import type { Pair } from '../subjects.js'
import type { ResolvedEdition, Versions } from '../versions.js'

/** Two editions with all that they hold beside declarations: code, resources and the manifest. */
export interface Artifacts {
  readonly versions: Versions
  readonly editions: Pair<ResolvedEdition>
  /** With their own code. In `versions`, a class that declares the same on both sides is one object. */
  readonly classes: Pair<ClassSet>
  /** The classes that are new, or whose bytes differ. */
  readonly recompiled: readonly Recompiled[]
  /** Set for the view that a later Java has of a multi-release JAR. */
  readonly javaVersion: number | undefined
  readonly jdks: Jdks
  /** The one that the library's supertypes are read from. */
  readonly jdk: () => ClassLookup | undefined
}

export interface Recompiled {
  readonly old: ClassFile | undefined
  readonly new: ClassFile
}

export function pairArtifacts(given: Omit<Artifacts, 'classes' | 'recompiled'>): Artifacts {
  const { editions, javaVersion } = given
  const classes = {
    old: editions.old.library.classes(javaVersion),
    new: editions.new.library.classes(javaVersion),
  }
  const recompiled: Recompiled[] = []
  for (const name of classNames(given.versions.new)) {
    const file = given.versions.identical.has(name) ? undefined : classes.new.find(name)
    if (file) recompiled.push({ old: classes.old.find(name), new: file })
  }
  return { ...given, classes, recompiled }
}

/** Without `module-info` and `package-info`, which no code loads. */
export function classNames(api: Api): string[] {
  return api.classNames.filter((name) => !name.endsWith('-info'))
}

export function isApiType(api: Api, name: string): boolean {
  return api.owns(name) && api.reach.canName(name)
}

export function isKeptType(versions: Versions, name: string): boolean {
  return isApiType(versions.old, name) && isApiType(versions.new, name)
}

/** The baseline's declarations of those of the types that it has. */
export function releasedTypes({ old }: Versions, names: Iterable<string>): Declaration[] {
  return [...names].flatMap((name) => {
    const file = old.ownClass(name)
    return file ? typeDeclaration(file) : []
  })
}
