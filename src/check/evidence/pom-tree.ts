// What the POMs of a folder say under any profile. Maven tells only what holds under the active ones.
import { readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { elementsAt, isTrue, readXml, textAt, textsAt, type XmlNode } from '../../maven/xml.js'

export interface DeclaredModule {
  readonly group: string
  readonly artifact: string
  readonly directory: string
  readonly packaging: string
  /** The profiles to activate so that it is built. Undefined if one of them is for another JDK or system. */
  readonly profiles: readonly string[] | undefined
  readonly publishesTo: readonly { readonly id: string | undefined; readonly url: string }[]
}

export function listedModules(pom: XmlNode): string[] {
  return [...textsAt(pom, 'modules/module'), ...textsAt(pom, 'subprojects/subproject')]
}

export function declaredModules(directory: string): DeclaredModule[] {
  const files = new Map<string, DeclaredModule['profiles']>([[join(directory, 'pom.xml'), []]])
  const modules: DeclaredModule[] = []
  for (const [file, profiles] of files) {
    const pom = readPom(file)
    if (!pom) continue
    modules.push({
      group: textAt(pom, 'groupId') ?? textAt(pom, 'parent/groupId') ?? '',
      artifact: textAt(pom, 'artifactId') ?? '',
      directory: dirname(file),
      packaging: textAt(pom, 'packaging') ?? 'jar',
      profiles,
      publishesTo: releaseRepositories(pom),
    })
    for (const section of sectionsOf(pom)) {
      const own = section === pom ? [] : toActivate(section, pom)
      for (const entry of listedModules(section)) {
        const listed = resolve(dirname(file), entry, entry.endsWith('.xml') ? '' : 'pom.xml')
        if (!files.get(listed)) files.set(listed, profiles && own && [...profiles, ...own])
      }
    }
  }
  return modules
}

/** Whether the coordinates can be asked for. Only Maven could tell the value of a property in them. */
export function isNamedJar({ group, artifact, packaging }: DeclaredModule): boolean {
  return packaging !== 'pom' && /^[\w.-]+:[\w.-]+$/.test(`${group}:${artifact}`)
}

function sectionsOf(pom: XmlNode): XmlNode[] {
  return [pom, ...elementsAt(pom, 'profiles/profile')]
}

/** Activating a profile switches off those of its POM that are active by default, so they are named too. */
function toActivate(profile: XmlNode, pom: XmlNode): string[] | undefined {
  const isForOtherMachines = ['jdk', 'os'].some(
    (name) => elementsAt(profile, `activation/${name}`).length > 0,
  )
  if (isForOtherMachines || textAt(profile, 'id') === undefined) return undefined
  return elementsAt(pom, 'profiles/profile')
    .filter((each) => each === profile || isTrue(textAt(each, 'activation/activeByDefault')))
    .flatMap((each) => textAt(each, 'id') ?? [])
}

function releaseRepositories(pom: XmlNode): DeclaredModule['publishesTo'] {
  return sectionsOf(pom).flatMap((section) => {
    const filled = (path: string) =>
      textAt(section, `distributionManagement/repository/${path}`)?.replace(
        /\$\{([^}]+)\}/g,
        (written, name) =>
          textAt(section, `properties/${name}`) ?? textAt(pom, `properties/${name}`) ?? written,
      )
    const url = filled('url')
    return url === undefined || url.includes('${') ? [] : { id: filled('id'), url }
  })
}

/** The build has succeeded, so a POM that is missing or malformed is no part of it. */
function readPom(file: string): XmlNode | undefined {
  try {
    return readXml(readFileSync(file), file, 'project')
  } catch {
    return undefined
  }
}
