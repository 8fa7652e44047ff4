// Gathers the facts about a module, has its plan made, and fetches the baseline that the plan names.
import { moduleName, type ModuleCoordinates } from '../../build/project.js'
import type { MavenClient } from '../../maven/client.js'
import { CheckError } from '../../support/errors.js'
import { chooseBaseline } from '../plan/baseline.js'
import type { Destination } from '../plan/destinations.js'
import type { History } from '../plan/history.js'
import { planModule, type ModuleFacts, type ModulePlan } from '../plan/module-plan.js'
import { isSameTarget, pinAmong, type Pins, type Target } from '../plan/pins.js'
import { fetchBaseline, type Baseline } from './baseline.js'
import type { ReleaseFinder, Releases } from './releases.js'

/** Where the facts come from. */
export interface FactSources {
  readonly finder: ReleaseFinder
  readonly history: History
  readonly pins: Pins
  /** The pins as the pull request has them. */
  readonly ownPins: Pins
  /** Where the base publishes. */
  readonly destinations: readonly Destination[]
  /** The modules of the base, if it could be described. */
  readonly baseModules?: readonly ModuleCoordinates[] | undefined
}

export interface PlannedCheck {
  readonly facts: ModuleFacts
  readonly releases: Releases
  /** Undefined if the module has no release. */
  readonly plan: ModulePlan | undefined
  readonly notes: readonly string[]
}

/** `modules` are those of the build that have classes. */
export async function planCheck(
  module: ModuleCoordinates,
  modules: readonly ModuleCoordinates[],
  sources: FactSources,
): Promise<PlannedCheck> {
  const { history, baseModules } = sources
  const name = moduleName(module)
  const written = [sources.pins, sources.ownPins].map((pins) => pinAmong(pins, name, modules.map(moduleName)))
  const releases = await releasesOf(module, written[0] ?? (module.group ? undefined : written[1]), sources)
  const isLacking = async (target: Target | undefined) =>
    target?.kind === 'version' && (await joinedAfter(target.version, module, modules, releases.client))
  const [pin, ownPin] = await Promise.all(
    written.map(async (each) => ((await isLacking(each)) ? undefined : each)),
  )
  // A mistake in a new pin must show now, and not in the next pull request.
  if (ownPin && !isSameTarget(ownPin, pin)) await fetchBaseline(ownPin, module, releases.client)

  const baseVersion = baseModules?.find((each) => moduleName(each) === name)?.version
  const own = { version: module.version, baseVersion, releases: releases.versions, history, pin, ownPin }
  const isShared =
    planModule(own)?.placeholder === 'far-ahead' && (await isNextOfSibling(module, modules, sources))
  const facts = isShared ? { ...own, siblingsVersion: module.version } : own
  const plan = planModule(facts)
  const skippedPin = written[0] && !pin ? written[0].version : undefined
  const note = `There is no release ${skippedPin} of this module, so it is compared with ${plan?.target.version}.`
  return { facts, releases, plan, notes: skippedPin && plan ? [note] : [] }
}

export function baselineOf(
  { releases }: PlannedCheck,
  target: Target,
  module: ModuleCoordinates,
): Promise<Baseline> {
  return fetchBaseline(target, module, releases.client)
}

async function releasesOf(
  module: ModuleCoordinates,
  pin: Target | undefined,
  { finder, destinations }: FactSources,
): Promise<Releases> {
  const { client } = finder
  const none = { versions: [], client, asked: [], failures: [], isSelfHosted: false }
  if (pin && pin.kind !== 'version') return none
  if (module.group === '') {
    throw new CheckError(
      `Could not tell under which coordinates ${module.artifact} is published. Set artifact to its group:artifact.`,
    )
  }
  return finder.find(module, destinations).catch(async (error: unknown) => {
    // A pin is the remedy for a repository that cannot list its releases.
    if (!pin) throw error
    await fetchBaseline(pin, module, client)
    return none
  })
}

/** Every module of a large project that stays at 999-SNAPSHOT comes here. */
const siblingsAsked = 5

async function isNextOfSibling(
  { version }: ModuleCoordinates,
  modules: readonly ModuleCoordinates[],
  { finder, destinations, history }: FactSources,
): Promise<boolean> {
  const siblings = modules
    .filter((other) => other.group !== '' && other.version === version)
    .slice(0, siblingsAsked)
  const lists = await Promise.allSettled(siblings.map((other) => finder.find(other, destinations)))
  return lists.some((list) => {
    const choice =
      list.status === 'fulfilled' ? chooseBaseline(version, list.value.versions, history) : undefined
    return choice !== undefined && !choice.placeholder
  })
}

/** Whether the pinned release has other modules but not this one. If it has none, the pin is a mistake. */
async function joinedAfter(
  version: string,
  module: ModuleCoordinates,
  modules: readonly ModuleCoordinates[],
  client: MavenClient,
): Promise<boolean> {
  const isInRelease = async ({ group, artifact }: ModuleCoordinates) =>
    group !== '' && (await client.pom({ group, artifact, version })) !== undefined
  if (modules.every((each) => each === module) || (await isInRelease(module))) return false
  for (const other of modules) if (await isInRelease(other)) return true
  return false
}
