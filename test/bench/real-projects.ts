// Makes a project of a real library: the POM and the sources JAR of one of its releases.
import { coordinatesOf, central } from '../../scripts/measure/product.js'
import { openArchive } from '../../src/archive/archive.js'

export type Files = Record<string, string | Uint8Array>

export async function releasedPom(release: string) {
  const file = await central.pom(coordinatesOf(release))
  if (!file) throw new Error(`${release} has no POM`)
  return file.body.toString()
}

export async function releasedSources(release: string, folder = ''): Promise<Files> {
  const path = await central.sources(coordinatesOf(release))
  if (!path) throw new Error(`${release} has no sources JAR`)
  const archive = openArchive(path)
  const names = archive.names.filter((name) => !/\/$|^META-INF\/(MANIFEST|maven|versions)/.test(name))
  return Object.fromEntries(
    names.map((name) => [
      `${folder}src/main/${name.endsWith('.java') ? 'java' : 'resources'}/${name}`,
      archive.read(name) ?? '',
    ]),
  )
}

export async function mavenProject(release: string, folder = ''): Promise<Files> {
  return { [`${folder}pom.xml`]: await releasedPom(release), ...(await releasedSources(release, folder)) }
}

/** The parent's release with these of its modules, each in a folder of its name. */
export async function mavenReactor(parent: string, artifacts: string[]): Promise<Files> {
  const { group, version } = coordinatesOf(parent)
  const list = `<modules>${artifacts.map((artifact) => `<module>${artifact}</module>`).join('')}</modules>`
  const files: Files = { 'pom.xml': (await releasedPom(parent)).replace(/<modules>.*?<\/modules>/s, list) }
  for (const artifact of artifacts)
    Object.assign(files, await mavenProject(`${group}:${artifact}:${version}`, `${artifact}/`))
  return files
}
