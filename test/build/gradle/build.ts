import { openArchive } from '../../../src/archive/archive.js'
import { buildProject } from '../../../src/build/build.js'
import type { BuildOptions } from '../../../src/build/project.js'
import { buildOptions, env } from '../options.js'

/** Builds with one of the tests' Gradles, and keeps the log. */
export async function build(gradle: { env: object }, directory: string, options: Partial<BuildOptions> = {}) {
  let log = ''
  const progress = {
    step: (line: string) => void (log += `${line}\n`),
    output: (text: string) => void (log += text),
  }
  const project = await buildProject(
    buildOptions(directory, { env: { ...env, ...gradle.env }, progress, ...options }),
  ).catch((error: Error) => {
    // Jest shows only the message.
    error.message += `\n${log}`
    throw error
  })
  return { ...project, log }
}

export type Build = Awaited<ReturnType<typeof build>>

export function entriesOf({ jar }: { jar: string }) {
  return openArchive(jar)
    .names.filter((name) => !name.startsWith('META-INF/'))
    .toSorted()
}
