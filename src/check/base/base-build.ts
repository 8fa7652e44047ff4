import { isAbsolute, relative, resolve } from 'node:path'
import { buildProject } from '../../build/build.js'
import type { BuildOptions, BuiltProject, Narrowing, PlannedModule } from '../../build/project.js'
import type { Base } from '../../git/base.js'
import { CheckError } from '../../support/errors.js'
import type { Progress } from '../../support/progress.js'
import { isInside } from '../paths.js'

export interface BuiltBase {
  readonly project: BuiltProject
  /** The root of its files. */
  readonly root: string
}

/** One run of the base's build tool. It describes the modules, and then waits to be told which of them to build. */
export interface BaseBuild {
  /** These two also release its output to the log, where it would have run into the head's until then. */
  outline(): Promise<readonly PlannedModule[]>
  result(): Promise<BuiltBase>
  order(narrowing: Narrowing): void
  /** Ends it, if it still runs. */
  stop(): Promise<void>
}

export function startBaseBuild(base: Base, head: BuildOptions, headRoot: string): BaseBuild {
  const [planned, ordered] = [deferred<readonly PlannedModule[]>(), deferred<Narrowing>()]
  const log = heldBack(head.progress)
  const ending = new AbortController()
  const build = async (): Promise<BuiltBase> => {
    const jars = head.jars.map((pattern) => withinCheckout(pattern, head.directory, headRoot))
    const directory = await base.checkOut()
    const project = await buildProject({
      ...head,
      directory,
      jars,
      ignoreUnknownModules: true,
      coordinatesOptional: true,
      progress: log.progress,
      signal: ending.signal,
      onCoordinates: undefined,
      onPlan(plan) {
        planned.resolve(plan)
        return head.command === undefined ? ordered.promise : Promise.resolve(undefined)
      },
    })
    return { project, root: resolve(directory, relative(head.directory, headRoot)) }
  }
  const result = build()
  // A build that was started on a guess may fail with nobody waiting for it.
  const ended = result.then(
    () => {},
    () => {},
  )
  return {
    outline() {
      log.release()
      // Where the user names the JARs, they are the modules, whatever the tool says of its own.
      const whole = result.then(({ project }) => project.outline)
      return head.jars.length > 0 ? whole : Promise.race([planned.promise, whole])
    },
    result() {
      log.release()
      return result
    },
    order: ordered.resolve,
    stop() {
      ending.abort()
      return ended
    },
  }
}

/** The base's build runs elsewhere, and must not find or overwrite the pull request's JARs. */
function withinCheckout(pattern: string, directory: string, root: string): string {
  if (!isInside(root, resolve(directory, pattern)))
    throw new CheckError(`The JAR ${pattern} lies outside the checkout, where its build would overwrite it.`)
  return isAbsolute(pattern) ? relative(directory, pattern) : pattern
}

function heldBack(target: Progress): { progress: Progress; release(): void } {
  let held: (() => void)[] | undefined = []
  const pass = (write: () => void) => {
    if (held) held.push(write)
    else write()
  }
  return {
    progress: {
      step: (message) => pass(() => target.step(message)),
      output: (text) => pass(() => target.output(text)),
    },
    release() {
      for (const write of held ?? []) write()
      held = undefined
    },
  }
}

/** Node 20 has no `Promise.withResolvers`. */
function deferred<Value>() {
  let settle: (value: Value) => void = () => {}
  const promise = new Promise<Value>((done) => (settle = done))
  return { promise, resolve: settle }
}
