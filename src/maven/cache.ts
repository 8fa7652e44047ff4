import { randomUUID } from 'node:crypto'
import { accessSync, constants, mkdirSync, mkdtempSync } from 'node:fs'
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join, posix, resolve } from 'node:path'
import { CheckError, messageOf } from '../support/errors.js'
import { digestOf } from './http/download.js'
import { homeFolder } from './settings/home.js'

export interface CachedFile {
  readonly path: string
  readonly body: Buffer
}

export function cacheFolder(env: NodeJS.ProcessEnv): string {
  if (env.JARGATE_CACHE) return resolve(env.JARGATE_CACHE)
  const folder = join(env.XDG_CACHE_HOME || env.LOCALAPPDATA || join(homeFolder(env), '.cache'), 'jargate')
  try {
    mkdirSync(folder, { recursive: true })
    accessSync(folder, constants.W_OK)
    return folder
  } catch {
    // Containers often have a read-only home.
    return mkdtempSync(join(env.RUNNER_TEMP || tmpdir(), 'jargate-cache-'))
  }
}

/** Two repositories may hold different files at one path, so each has a folder of its own. */
export function cachePath(folder: string, repository: URL, path: string): string {
  const host = repository.hostname.replace(/[^\w.-]/g, '') || 'file'
  return join(folder, `${host}-${digestOf(repository.href, 'sha256').slice(0, 16)}`, path)
}

/** A file that can change is kept by its content, so that one run never replaces what another is reading. */
export function pathByContent(path: string, body: Buffer): string {
  return posix.join(posix.dirname(path), digestOf(body, 'sha256').slice(0, 16), posix.basename(path))
}

/** Undefined if the file is absent, or is no longer as it was written. */
export async function readCached(path: string): Promise<CachedFile | undefined> {
  try {
    const [body, digest] = await Promise.all([readFile(path), readFile(`${path}.sha1`, 'utf8')])
    return digestOf(body, 'sha1') === digest ? { path, body } : undefined
  } catch {
    return undefined
  }
}

export async function writeCached(path: string, body: Buffer): Promise<CachedFile> {
  try {
    await mkdir(dirname(path), { recursive: true })
    await writeAtomically(`${path}.sha1`, Buffer.from(digestOf(body, 'sha1')))
    await writeAtomically(path, body)
    return { path, body }
  } catch (error) {
    throw new CheckError(
      `Could not write to the cache: ${messageOf(error)}. Set JARGATE_CACHE to a writable folder.`,
    )
  }
}

async function writeAtomically(path: string, body: Buffer): Promise<void> {
  const partial = `${path}.${randomUUID()}.part`
  try {
    await writeFile(partial, body)
    await rename(partial, path)
  } catch (error) {
    await rm(partial, { force: true })
    // Windows cannot replace a file that a parallel run has written and opened.
    const existing = await readFile(path).catch(() => undefined)
    if (!existing?.equals(body)) throw error
  }
}
