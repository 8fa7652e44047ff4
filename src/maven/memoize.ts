/** Shares one promise for each key. A failure is forgotten, so that a later call tries again. */
export function memoize<Argument, Result>(
  keyOf: (argument: Argument) => string,
  compute: (argument: Argument) => Promise<Result>,
): (argument: Argument) => Promise<Result> {
  const known = new Map<string, Promise<Result>>()
  return (argument) => {
    const key = keyOf(argument)
    const result =
      known.get(key) ??
      compute(argument).catch((error: unknown) => {
        known.delete(key)
        throw error
      })
    known.set(key, result)
    return result
  }
}
