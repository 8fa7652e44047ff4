// Times the action on a clean pull request against Maven alone. GitHub and the repository are on loopback.
import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { runAction } from '../support/action.js'
import { tempFolder } from '../support/files.js'
import { pullRequestEvent } from '../support/github-events.js'
import { startGitHub } from '../support/github.js'
import { compileJar } from '../support/java.js'
import { mainSources, mavenFiles, pom, pullRequest } from '../support/maven-project.js'
import { startMavenRepository } from '../support/maven-repository.js'
import { printTable } from '../../scripts/measure/product.js'

const runs = 9
const sources = { 'com/acme/Lamp.java': 'package com.acme; public class Lamp { public void on() {} }' }
const jar = await compileJar(sources)
const repository = await startMavenRepository()
repository.publish('com.acme:lamp:1.4.2', { jar })
const pull = pullRequest({
  base: mavenFiles({ 'pom.xml': pom(), ...mainSources(sources) }),
  head: { 'README.md': 'Lamp\n' },
})
const github = await startGitHub()
github.openPull(1, pull.headSha)

async function seconds(work: () => unknown): Promise<number> {
  rmSync(join(pull.directory, 'target'), { recursive: true, force: true })
  const start = performance.now()
  await work()
  return (performance.now() - start) / 1000
}

/** With an empty cache, as on a fresh runner. */
async function action(inputs: Record<string, string>): Promise<void> {
  const { outputs, log } = await runAction({
    github,
    workspace: pull.directory,
    event: pullRequestEvent(pull),
    inputs: { repositories: repository.url, ...inputs },
    env: { JARGATE_CACHE: tempFolder('cache') },
  })
  if (outputs['baseline-version'] !== '1.4.2') throw new Error(log)
}

const build = ['--batch-mode', '-DskipTests', 'package']
const contenders: [string, () => unknown, number[]][] = [
  [`mvn ${build.join(' ')}`, () => execFileSync('mvn', build, { cwd: pull.directory, stdio: 'pipe' }), []],
  ['the action, with no inputs', () => action({}), []],
  ['the action, with a prebuilt JAR', () => action({ jar, artifact: 'com.acme:lamp:1.5.0-SNAPSHOT' }), []],
]
// In turns, so that a slow spell of the machine hits all alike.
for (let run = 0; run < runs; run++) for (const [, work, times] of contenders) times.push(await seconds(work))
printTable(
  ['run', `median of ${runs}`],
  contenders.map(([name, , times]) => [name, `${times.sort((a, b) => a - b)[runs >> 1]?.toFixed(2)} s`]),
)
await Promise.all([github.close(), repository.close()])
