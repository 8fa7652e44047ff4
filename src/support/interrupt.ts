// Node dies of SIGINT or SIGTERM on the spot, without running any `finally`. This lets work in progress clean up first.

type CleanUp = () => Promise<void>

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const cleanUps: CleanUp[] = []
let dying: Promise<never> | undefined

/**
 * Runs `cleanUp` if the process is told to stop, the latest first. Call the result once the work is over.
 * If the process is dying by then, it never resolves, so that a cancelled build is not reported as a failed one.
 */
export function onInterrupt(cleanUp: CleanUp): () => Promise<void> {
  // Listening only while there is work keeps Ctrl-C immediate during a long, synchronous comparison.
  if (cleanUps.length === 0) startListening()
  cleanUps.push(cleanUp)
  return async () => {
    await dying
    if (cleanUps.includes(cleanUp)) cleanUps.splice(cleanUps.indexOf(cleanUp), 1)
    if (cleanUps.length === 0) stopListening()
  }
}

function interrupt(signal: NodeJS.Signals): void {
  if (dying) return
  // A program that uses jargate as a library and handles the signal itself decides whether to exit.
  const handledElsewhere = process.listenerCount(signal) > 1
  if (!handledElsewhere) dying = new Promise(() => {})
  void cleanUpAll().then(() => handledElsewhere || process.kill(process.pid, signal))
}

async function cleanUpAll(): Promise<void> {
  for (let cleanUp = cleanUps.pop(); cleanUp; cleanUp = cleanUps.pop()) await cleanUp().catch(() => {})
  stopListening()
}

/** On `process.exit()` nothing can be awaited, but a clean-up can still send its first signal. */
function beginCleanUps(): void {
  for (const cleanUp of cleanUps.toReversed()) void cleanUp().catch(() => {})
}

function startListening(): void {
  for (const signal of signals) process.prependListener(signal, interrupt)
  process.on('exit', beginCleanUps)
}

function stopListening(): void {
  process.off('exit', beginCleanUps)
  for (const signal of signals) process.off(signal, interrupt)
}
