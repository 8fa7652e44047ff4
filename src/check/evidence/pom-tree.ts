import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { readXml, textAt, textsAt, type XmlNode } from '../../maven/xml.js'

export interface DeclaredModule {
  readonly group: string | undefined
  readonly artifact: string
  readonly directory: string
  readonly packaging: string
}

export function listedModules(pom: XmlNode): string[] {
  return [...textsAt(pom, 'modules/module'), ...textsAt(pom, 'subprojects/subproject')]
}

export function modulesInProfiles(pom: XmlNode): string[] {
  return [
    ...textsAt(pom, 'profiles/profile/modules/module'),
    ...textsAt(pom, 'profiles/profile/subprojects/subproject'),
  ]
}

/** The modules that the POMs in a folder list, under any profile. A build tells only those that are active. */
export function declaredModules(directory: string): DeclaredModule[] {
  const files = new Set([join(directory, 'pom.xml')])
  const modules: DeclaredModule[] = []
  for (const file of files) {
    const pom = readPom(file)
    if (!pom) continue
    const packaging = textAt(pom, 'packaging') ?? 'jar'
    const group = textAt(pom, 'groupId') ?? textAt(pom, 'parent/groupId')
    modules.push({ group, artifact: textAt(pom, 'artifactId') ?? '', directory: dirname(file), packaging })
    for (const entry of [...listedModules(pom), ...modulesInProfiles(pom)]) {
      const path = resolve(dirname(file), entry)
      files.add(entry.endsWith('.xml') ? path : join(path, 'pom.xml'))
    }
  }
  return modules
}

/** The build has succeeded, so a POM that is missing or malformed is no part of it. */
function readPom(file: string): XmlNode | undefined {
  try {
    return readXml(readFileSync(file), file, 'project')
  } catch {
    return undefined
  }
}
