// A small library with a release on loopback, and a fresh GitHub for each test.
import { afterAll, afterEach, beforeAll } from '@jest/globals'
import { join } from 'node:path'
import { runAction, type Step } from './action.js'
import { tempFolder, writeFiles } from './files.js'
import { startGitHub, type GitHub } from './github.js'
import { compile, filesIn, zip } from './java.js'
import { startMavenRepository, type MavenRepository } from './maven-repository.js'

export const lampFile = 'com/acme/Lamp.java'

export function lampSource(...methods: string[]) {
  const members = methods.map((method) => `  public void ${method} {}\n`).join('')
  return `package com.acme;\n\npublic class Lamp {\n${members}}\n`
}

const variants = {
  released: lampSource('on()', 'dim(int percent)'),
  added: lampSource('on()', 'dim(int percent)', 'blink()'),
  /** One major change and one minor. */
  broken: lampSource('on()', 'blink()'),
}

type Variant = keyof typeof variants

function lampJar(classes: Record<string, Uint8Array>, version = '1.5.0-SNAPSHOT') {
  const properties = `groupId=com.acme\nartifactId=lamp\nversion=${version}\n`
  return zip({ ...classes, 'META-INF/maven/com.acme/lamp/pom.properties': properties })
}

/** Call it at the top of a test file. com.acme:lamp:1.4.2 is the variant `released`. */
export function useLibrary() {
  const classes = {} as Record<Variant, Record<string, Buffer>>
  const servers: GitHub[] = []
  let repository: MavenRepository

  beforeAll(async () => {
    for (const [name, source] of Object.entries(variants)) {
      classes[name as Variant] = filesIn(compile({ [lampFile]: source }))
    }
    repository = await startMavenRepository()
    repository.publish('com.acme:lamp:1.4.2', { jar: await lampJar(classes.released, '1.4.2') })
  })
  afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())))
  afterAll(() => repository.close())

  /** A checkout in which an earlier step has built lamp.jar. */
  async function workspaceWith(variant: Variant, folder = '.') {
    return writeFiles(tempFolder('workspace'), {
      [`${folder}/src/main/java/${lampFile}`]: variants[variant],
      [`${folder}/lamp.jar`]: await lampJar(classes[variant]),
    })
  }

  /** A step for which Maven Central is the loopback repository. */
  function run(step: Step) {
    return runAction({ ...step, env: { ...repository.mirrorEnv(), ...step.env } })
  }

  return {
    repository: () => repository,
    workspaceWith,
    /** For `base-jar`. */
    jarOf: async (variant: Variant) => join(await workspaceWith(variant), 'lamp.jar'),
    run,
    openGitHub: async (...options: Parameters<typeof startGitHub>) => {
      const github = await startGitHub(...options)
      servers.push(github)
      return github
    },
    check: async (variant: Variant, step: Step) => {
      const workspace = step.workspace ?? (await workspaceWith(variant, step.inputs?.['working-directory']))
      return run({ ...step, workspace, inputs: { jar: 'lamp.jar', ...step.inputs } })
    },
  }
}
