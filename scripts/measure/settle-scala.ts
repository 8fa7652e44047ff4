// Asks scalac and the JVM about each disagreement with MiMa. Fails if they contradict jargate.
import { spawnSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { quickJvm } from '../../test/support/java.js'
import tools from '../../test/tools.json' with { type: 'json' }
import { cacheFolder, fetchTool } from '../maven-tools.js'
import { scalaClients, type ScalaClients } from './mima-clients.js'
import { printTable } from './product.js'

const folder = join(cacheFolder, 'mima', 'client')
const scalac2 = { jars: fetchTool('scala', tools.libraries.scala), command: ['scala.tools.nsc.Main'] }
const scalac3 = {
  jars: fetchTool('scala3', tools.libraries.scala3),
  command: ['dotty.tools.dotc.Main', '-color:never'],
}

/** Any other error, such as a name that is not found, is a mistake in the client. */
const refusal = /cannot be accessed|cannot extend sealed/i

function java(classpath: readonly string[], ...args: string[]) {
  const run = spawnSync('java', [...quickJvm, '-cp', classpath.join(delimiter), ...args], {
    encoding: 'utf8',
  })
  return run.status === 0 ? undefined : run.stderr + run.stdout
}

function outcomeOf({ artifact, versions }: ScalaClients, use: string): string {
  const [old = [], current = []] = versions.map((version) =>
    fetchTool(`${artifact.split(':')[1]}-${version}`, [`${artifact}:${version}`]),
  )
  const { jars, command } = artifact.endsWith('_3') ? scalac3 : scalac2
  const source = join(folder, 'Client.scala')
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  writeFileSync(source, `object Client { def main(args: Array[String]): Unit = { ${use} } }`)
  const compileError = java(jars, ...command, '-classpath', old.join(delimiter), '-d', folder, source)
  if (compileError && refusal.test(compileError)) return 'impossible'
  const mistake = compileError ?? java([folder, ...old], 'Client')
  if (mistake) return `unfit: ${mistake}`
  const error = java([folder, ...current], 'Client')
  return error ? `binary: ${error.split('\n')[0]}` : 'works'
}

const rows = scalaClients.flatMap((clients) =>
  clients.uses.map((use) => {
    const outcome = outcomeOf(clients, use)
    const agrees = outcome.split(':')[0] === clients.expect
    if (!agrees) process.exitCode = 1
    return [
      `${clients.artifact} ${clients.versions.join(', ')}`,
      use,
      outcome,
      agrees ? 'jargate' : 'NOT jargate',
    ]
  }),
)
printTable(['releases', 'the client', 'what happens', 'who is right'], rows)
