// Code for a later Java does no harm if it runs only where it can:
//
//     if (JAVA_VERSION >= 11) return text.isBlank();
//     try { return text.isBlank(); } catch (NoSuchMethodError e) { return text.trim().isEmpty(); }
//
// Any other condition is no guard: with `if (text != null)`, the call still fails on Java 8.
import type { Body, Handler, Step } from '../../classfile/code/model.js'

/** Each costs a walk through the method. One that has more is generated, and its rest counts as guarded. */
const maxDecisions = 64

const linkageErrors = new Set(
  [
    'Throwable',
    'Error',
    'LinkageError',
    'IncompatibleClassChangeError',
    'NoSuchMethodError',
    'NoSuchFieldError',
    'NoClassDefFoundError',
    'ClassFormatError',
    'UnsupportedClassVersionError',
    'BootstrapMethodError',
  ].map((name) => `java.lang.${name}`),
)

/** The steps that run whatever the Java version. A probe is a step that asks about the platform. */
export function unguardedSteps(body: Body, isProbe: (step: Step) => boolean): readonly Step[] {
  const { steps } = body
  const probes = steps.filter(isProbe).map(({ at }) => at)
  const rescues = rescuesIn(body)
  const firstProbe = Math.min(probes[0] ?? Infinity, ...rescues.map(({ start }) => start))
  if (firstProbe === Infinity) return steps

  const guarded = new Set<Step>()
  const guardBranches = (targets: readonly number[], decision?: Step) => {
    const branches = targets.map((target) => reachable(body, target, decision))
    for (const step of branches.flatMap((branch) => [...branch]))
      if (!branches.every((branch) => branch.has(step))) guarded.add(step)
  }
  // After `try { Class.forName("java.lang.Module");`, the rest of the block runs only if the class is there.
  for (const handler of body.handlers.slice(0, maxDecisions)) {
    const { start, end, target } = handler
    const from = rescues.includes(handler) ? start : probes.find((at) => at >= start && at < end)
    if (from === undefined) continue
    for (const step of steps) if (step.at >= from && step.at < end) guarded.add(step)
    guardBranches([end, target])
  }
  const decisions = steps.filter((step) => step.at > firstProbe && targetsOf(step).length > 1)
  for (const decision of decisions.slice(0, maxDecisions)) guardBranches(targetsOf(decision), decision)
  const end = decisions[maxDecisions]?.at ?? Infinity
  return steps.filter((step) => step.at < end && !guarded.has(step))
}

/** The handlers that carry on after a failure to link. That of a try-with-resources only throws it again. */
export function rescuesIn(body: Body): Handler[] {
  return body.handlers
    .slice(0, maxDecisions)
    .filter(({ catches }) => linkageErrors.has(catches))
    .filter(({ target }) =>
      [...reachable({ ...body, handlers: [] }, target)].some(({ kind }) => kind === 'return'),
    )
}

function targetsOf(step: Step): readonly number[] {
  return step.kind === 'jump' ? step.targets : []
}

/** What can run from that offset on, without coming round to the decision again. */
function reachable({ steps, handlers }: Body, offset: number, decision?: Step): Set<Step> {
  const found = new Set<Step>()
  const catching = handlers.slice(0, maxDecisions).filter(({ start }) => !decision || start > decision.at)
  const pending = [offset]
  for (let at = pending.pop(); at !== undefined; at = pending.pop()) {
    const step = firstStepFrom(steps, at)
    if (!step || step === decision || found.has(step)) continue
    found.add(step)
    for (const { start, end, target } of catching) if (step.at >= start && step.at < end) pending.push(target)
    for (const target of targetsOf(step)) pending.push(target)
    if (step.kind === 'link' || step.kind === 'text') pending.push(step.at + 1)
  }
  return found
}

function firstStepFrom(steps: readonly Step[], offset: number): Step | undefined {
  let [low, high] = [0, steps.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((steps[middle]?.at ?? 0) < offset) low = middle + 1
    else high = middle
  }
  return steps[low]
}
