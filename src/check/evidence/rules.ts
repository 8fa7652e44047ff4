// The policy, the pins and the settings that a pull request is held to. It cannot loosen any of them for itself.
import { existsSync } from 'node:fs'
import { isAbsolute, join, relative, resolve, sep } from 'node:path'
import { isTracked } from '../../git/history.js'
import { presetPolicy } from '../../policy/config/load.js'
import type { Policy } from '../../policy/config/policy.js'
import { messageOf } from '../../support/errors.js'
import { realPath } from '../../support/real-path.js'
import type { BaseCommit } from '../base/base.js'
import { findFrom, isInside } from '../paths.js'
import type { Pins } from '../plan/pins.js'
import { findPolicy, type PolicySource } from '../policy.js'
import { readPins } from './pins.js'

/** What the checkout says. */
export interface OwnRules extends PolicySource {
  readonly root: string
  readonly baseline?: string | undefined
  readonly env: NodeJS.ProcessEnv
  readonly policy: Policy
  readonly pins: Pins
}

export interface Rules {
  /** The checkout's policy, and then the base's if that may differ. A change is judged by the stricter. */
  readonly policies: readonly [own: Policy, base?: Policy]
  /** Undefined if that is not known. */
  readonly isPolicyEdited: boolean | undefined
  readonly pins: Pins
  /** The folder whose `.mvn` says where Maven Central's mirror is, and with which credentials. */
  readonly settingsFolder: string
  readonly warnings: readonly string[]
}

export async function readRules(
  own: OwnRules,
  branch: string | undefined,
  commit: BaseCommit | undefined,
): Promise<Rules> {
  const { policy, pins, directory, root } = own
  const asTheyAre: Rules = {
    policies: [policy],
    isPolicyEdited: undefined,
    pins,
    settingsFolder: directory,
    warnings: [],
  }
  if (!commit) return asTheyAre
  if (!commit.base) return { ...asTheyAre, ...(await withoutBase(own, branch, commit.error)) }

  const isChanged = (path: string) => changes(commit.changedPaths, resolve(root, path), root)
  const mayEditPolicy = policyPaths(own).some(isChanged)
  const editsPin = pins.all.some((pin) => pin.kind === 'file' && isChanged(pin.path))
  const editsSettings = await mayEditSettings(commit.changedPaths, own)
  if (!mayEditPolicy && !editsPin && !editsSettings) return { ...asTheyAre, isPolicyEdited: false }

  const baseDirectory = await commit.base.checkOut()
  const baseRoot = resolve(baseDirectory, relative(directory, root))
  const inBase = (path: string) =>
    isAbsolute(path) && isInside(root, path) ? join(baseRoot, relative(root, path)) : path
  const isPolicyEdited =
    mayEditPolicy &&
    (policyPaths(own).some((path) => existsSync(resolve(baseRoot, path))) ||
      (await isTracked(root, policy.file, own.env)))
  const warnings: string[] = []
  const orElse =
    <Value>(fallback: Value, what: string) =>
    (error: unknown) => {
      warnings.push(`${what} ${messageOf(error)}`)
      return fallback
    }
  const withoutFile = await presetPolicy(own.preset)
  const config = own.config && findFrom([baseDirectory, baseRoot], inBase(own.config))
  const basePolicy = !isPolicyEdited
    ? undefined
    : own.config && !config
      ? withoutFile
      : await findPolicy({ preset: own.preset, config, directory: baseDirectory }, baseRoot).catch(
          orElse(withoutFile, `The policy of ${branch} cannot be read, so the preset stands in for it.`),
        )
  // A pinned file that the pull request leaves alone is the same file, and one that a workflow step made is only here.
  const folders = editsPin || isPolicyEdited ? [baseDirectory, baseRoot, directory, root] : [directory, root]
  const readBasePins = async () =>
    readPins(own.baseline && inBase(own.baseline), basePolicy ?? policy, folders)
  return {
    policies: basePolicy ? [policy, basePolicy] : [policy],
    isPolicyEdited,
    pins: await readBasePins().catch(orElse(pins, `The baseline that ${branch} pins is not used.`)),
    settingsFolder: editsSettings && existsSync(baseDirectory) ? baseDirectory : directory,
    warnings,
  }
}

const settingsFile =
  /(^|\/)(\.mvn\/((maven|jvm)\.config|(?!extensions\.)[^/]*\.xml)|[^/]*settings[^/]*\.xml)$/

/** Settings that git does not track are the workflow's own, and the base has none like them. */
async function mayEditSettings(changedPaths: readonly string[], { root, env }: OwnRules): Promise<boolean> {
  for (const path of changedPaths.filter((each) => settingsFile.test(each)))
    if (!existsSync(join(root, path)) || (await isTracked(root, path, env))) return true
  return false
}

/** Every path, from the root, at which the policy is or may have been. */
function policyPaths({ policy, config, directory, root }: OwnRules): string[] {
  const paths = config
    ? [directory, root].map((folder) => relative(root, resolve(folder, config)))
    : ['yml', 'yaml'].map((extension) => policy.file.replace(/ya?ml$/, extension))
  return paths.filter((path) => isInside(root, resolve(root, path)))
}

/** Also through a symbolic link, or the submodule that holds the file. */
function changes(changedPaths: readonly string[], file: string, root: string): boolean {
  const paths = [file, ...(existsSync(file) ? [realPath(file)] : [])].map((each) =>
    relative(root, each).split(sep).join('/'),
  )
  return changedPaths.some((changed) =>
    paths.some((path) => `${path}/`.startsWith(`${changed}/`) || changed.startsWith(`${path}/`)),
  )
}

/** A tracked policy may be the pull request's own work, so what it loosens against the preset does not count. */
async function withoutBase(
  own: OwnRules,
  branch: string | undefined,
  error: unknown,
): Promise<Partial<Rules>> {
  const { policy, root, env } = own
  if (!existsSync(resolve(root, policy.file)) || !(await isTracked(root, policy.file, env))) return {}
  const doubt = `Could not tell whether ${policy.file} differs from that of ${branch}`
  if (error === undefined) return { warnings: [`${doubt}, since no commit of it is given.`] }
  const preset = await presetPolicy(own.preset)
  return {
    policies: [policy, preset],
    pins: readPins(own.baseline, preset, [own.directory, root]),
    warnings: [`${doubt}, so changes are also judged as if there were no such file. ${messageOf(error)}`],
  }
}
