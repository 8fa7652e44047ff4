import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import classes from './JargateExtension.java'

const components = `<component-set><components><component>
  <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
  <role-hint>jargate</role-hint>
  <implementation>JargateExtension</implementation>
</component></components></component-set>`

/** Unpacks our Maven extension under the folder, and returns its entry for a class path. */
export function unpackExtension(parent: string): string {
  const folder = join(parent, 'maven-extension')
  const plexus = join(folder, 'META-INF', 'plexus')
  mkdirSync(plexus, { recursive: true })
  writeFileSync(join(plexus, 'components.xml'), components)
  for (const [name, base64] of Object.entries(classes)) writeFileSync(join(folder, name), base64, 'base64')
  return folder
}
