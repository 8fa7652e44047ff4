import { basename } from 'node:path'
import { jarCoordinates } from '../../build/prebuilt/jar-coordinates.js'
import type { ModuleCoordinates } from '../../build/project.js'
import { openArchive, type Archive } from '../../archive/archive.js'
import { isFolder } from '../../archive/folder.js'

/** What a JAR or a classes folder says that it is. The group is empty where that is only a guess from its name. */
export function identify(path: string, label = path, opened?: Archive): ModuleCoordinates {
  if (isFolder(path, label)) return { group: '', artifact: basename(path), version: undefined }
  return jarCoordinates(path, opened ?? openArchive(path, label))
}
