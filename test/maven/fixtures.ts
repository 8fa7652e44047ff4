import { afterEach } from '@jest/globals'
import type { RequestListener, Server } from 'node:http'
import { openRepositories } from '../../src/maven/client.js'
import { silent } from '../../src/support/progress.js'
import { tempFolder } from '../support/files.js'
import { zip } from '../support/java.js'
import { homeWithSettings, listenOnLoopback, startMavenRepository } from '../support/maven-repository.js'

export const lamp = { group: 'com.acme', artifact: 'lamp', version: '1.4.2' }
export const lampPath = 'com/acme/lamp/1.4.2/lamp-1.4.2'

/** Fetching looks at the names of entries only. */
export function jarOf(...classNames: string[]) {
  return zip(Object.fromEntries(classNames.map((name) => [`${name.replaceAll('.', '/')}.class`, name])))
}

export const lampJar = await jarOf('com.acme.Lamp')

const running: { close(): unknown }[] = []
afterEach(() => Promise.all(running.splice(0).map((server) => server.close())))

/** Holds com.acme:lamp:1.4.2, and lasts for one test. */
export async function lampRepository(options?: Parameters<typeof startMavenRepository>[0]) {
  const repository = await startMavenRepository(options)
  repository.publish('com.acme:lamp:1.4.2', { jar: lampJar })
  running.push(repository)
  return repository
}

export async function serve(listener: RequestListener, server?: Server) {
  const listening = await listenOnLoopback(listener, server)
  running.push(listening)
  return listening
}

/** A home with these settings, which is Java's too, so that nothing in this machine's own home is read. */
export function isolatedHome(settings = '') {
  const env = homeWithSettings(settings)
  return { ...env, MAVEN_OPTS: `"-Duser.home=${env.HOME}"` }
}

/** With no PATH in its environment, a client cannot learn Central's address. */
export function optionsFor(urls: string[], env: NodeJS.ProcessEnv = {}, projectDir = tempFolder('project')) {
  return { urls, projectDir, env: { ...isolatedHome(), ...env }, progress: silent }
}

export function clientFor(...args: Parameters<typeof optionsFor>) {
  return openRepositories(optionsFor(...args))
}

export function failureOf(promise: Promise<unknown>) {
  return promise.then(
    () => 'no failure',
    (error) => `${error.name}: ${error.message}`,
  )
}

export function serverSettings(id: string, elements: string) {
  return `<servers><server><id>${id}</id>${elements}</server></servers>`
}
