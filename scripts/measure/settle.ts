// Asks javac and the JVM about each kind of disagreement in the survey. Fails if they contradict jargate.
import { judge, mainThat, UnfitClient } from '../../test/diff/judge.js'
import { supertypeJars } from './dependencies.js'
import { download, printTable } from './product.js'
import { clients, type SurveyClient } from './survey-clients.js'

async function outcomeOf({
  artifact,
  versions,
  body = '',
  declarations,
  requires,
  needs,
}: SurveyClient): Promise<string> {
  const pathFor = async (version: string) => {
    const jar = await download(`${artifact}:${version}`)
    return requires ? [jar] : [jar, ...(await supertypeJars(`${artifact}:${version}`, jar, needs))]
  }
  const descriptor = requires ? { 'module-info.java': `module client { requires ${requires}; }` } : undefined
  const client = { ...descriptor, ...mainThat(body, declarations) }
  try {
    const { error, compiles } = judge({
      client,
      old: await pathFor(versions[0]),
      new: await pathFor(versions[1]),
    })
    return [error && 'binary', !compiles && 'source'].filter(Boolean).join(' ') || 'works'
  } catch (error) {
    if (error instanceof UnfitClient) return `impossible: ${/error: (.*)/.exec(error.message)?.[1]}`
    throw new Error(`${artifact} ${versions.join(', ')}`, { cause: error })
  }
}

const rows: string[][] = []
for (const client of clients) {
  const outcome = await outcomeOf(client)
  const agrees = outcome.split(':')[0] === client.expect
  if (!agrees) process.exitCode = 1
  rows.push([
    client.kind,
    `${client.artifact} ${client.versions.join(', ')}`,
    outcome,
    agrees ? 'jargate' : 'NOT jargate',
  ])
}
printTable(['kind', 'releases', 'the client', 'who is right'], rows)
