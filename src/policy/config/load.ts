import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { relative, resolve } from 'node:path'
import { CheckError, messageOf } from '../../support/errors.js'
import { decodeText } from '../../support/text.js'
import { resolvePolicy, type Policy } from './policy.js'
import { presetNames, type PresetName } from './vocabulary.js'

export const usualFile = '.github/jargate.yml'
const maxBytes = 512 * 1024

interface PolicyOptions {
  /** Replaces the file's `extends`. */
  readonly preset?: string
  /** Absolute, or from `root`. Only the usual file may be missing. */
  readonly config?: string
  readonly root: string
}

export async function loadPolicy({ preset, config, root }: PolicyOptions): Promise<Policy> {
  const chosen = preset ? await presetNamed(preset) : undefined
  const path = findPolicyFile(root, config || usualFile)
  if (!path) return presetPolicy(preset)
  const fromRoot = relative(root, path)
  const file = (fromRoot.startsWith('..') ? path : fromRoot).replaceAll('\\', '/')
  const { parsePolicy } = await import('./parse.js')
  const bytes = readBytes(path, file)
  const own = parsePolicy(decodeText(bytes), file)
  // An action's input cannot be told from its default, so "default" gives way to the file.
  const extended = chosen && chosen !== 'default' ? chosen : own.content.extends
  return { ...resolvePolicy(file, extended ?? 'default', own), warnings: encodingWarnings(bytes, file) }
}

/** The policy where there is no file. */
export async function presetPolicy(preset: string | undefined): Promise<Policy> {
  return resolvePolicy(usualFile, preset ? await presetNamed(preset) : 'default')
}

/** A file that is not Unicode is read as Western text, which has few accented letters in a row. */
function encodingWarnings(bytes: Buffer, file: string): string[] {
  if (isUtf8(bytes) || bytes.includes(0)) return []
  const lines = bytes.toString('latin1').split('\n')
  const line =
    lines.findIndex((text) => /[\x80-\xff]{3}|\xc3[\x80-\xbf]/.test(text.replace(/(^|\s)#.*/s, ''))) + 1
  return line > 0
    ? [`${file}:${line}: this is not UTF-8, and its text may be garbled. Save the file as UTF-8.`]
    : []
}

async function presetNamed(name: string): Promise<PresetName> {
  const found = presetNames.find((known) => known === name.trim().toLowerCase())
  if (found) return found
  const { didYouMean } = await import('./suggestion.js')
  throw new CheckError(
    `There is no preset "${name}". ${didYouMean(name, presetNames)} The presets are ${presetNames.join(', ')}.`,
  )
}

function findPolicyFile(root: string, config: string): string | undefined {
  const path = resolve(root, config)
  if (path !== resolve(root, usualFile)) {
    if (existsSync(path)) return path
    throw new CheckError(`The policy file ${config} does not exist. Correct "config", or leave it out.`)
  }
  const [found, second] = [path, path.replace(/yml$/, 'yaml')].filter((candidate) => existsSync(candidate))
  if (second) throw new CheckError(`Both ${usualFile} and its .yaml twin exist. Keep one of them.`)
  return found
}

function readBytes(path: string, file: string): Buffer {
  try {
    const stats = statSync(path)
    if (stats.isDirectory()) throw new Error('it is a folder')
    if (stats.size > maxBytes) throw new Error(`it is larger than the limit of ${maxBytes / 1024} KiB`)
    return readFileSync(path)
  } catch (cause) {
    throw new CheckError(`Cannot read the policy file ${file}: ${messageOf(cause)}.`)
  }
}
