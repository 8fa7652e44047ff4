import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import classes from './extension/JargateExtension.java'
import { stepTable } from './steps.js'

const roles = [
  'AbstractMavenLifecycleParticipant',
  'execution.ProjectExecutionListener',
  'execution.MojoExecutionListener',
]

const components = roles.map(
  (role) =>
    `<component><role>org.apache.maven.${role}</role><role-hint>jargate</role-hint><implementation>jargate.JargateExtension</implementation></component>`,
)

/** Unpacks our Maven extension into the exchange folder, and returns its entry for a class path. */
export function unpackExtension(exchange: string): string {
  const folder = join(exchange, 'maven-extension')
  const [plexus, ownPackage] = [join(folder, 'META-INF', 'plexus'), join(folder, 'jargate')]
  for (const each of [plexus, ownPackage]) mkdirSync(each, { recursive: true })
  writeFileSync(
    join(plexus, 'components.xml'),
    `<component-set><components>${components.join('')}</components></component-set>`,
  )
  for (const [name, base64] of Object.entries(classes))
    writeFileSync(join(ownPackage, name), base64, 'base64')
  writeFileSync(join(exchange, 'steps.tsv'), stepTable())
  return folder
}
