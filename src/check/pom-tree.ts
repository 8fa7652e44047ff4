import { readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { readXml, textAt, textsAt, type XmlNode } from '../maven/xml.js'

export interface DeclaredModule {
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
    if (!isFile(file)) continue
    const pom = readXml(readFileSync(file), file, 'project')
    const packaging = textAt(pom, 'packaging') ?? 'jar'
    modules.push({ artifact: textAt(pom, 'artifactId') ?? '', directory: dirname(file), packaging })
    for (const entry of [...listedModules(pom), ...modulesInProfiles(pom)]) {
      const path = resolve(dirname(file), entry)
      files.add(isFile(path) ? path : join(path, 'pom.xml'))
    }
  }
  return modules
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
}
