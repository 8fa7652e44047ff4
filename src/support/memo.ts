/** Computes the value for each key once. */
export function memo<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new Map<Key, Value>()
  return (key) => {
    const known = values.get(key)
    if (known !== undefined || values.has(key)) return known as Value
    const value = compute(key)
    values.set(key, value)
    return value
  }
}

/** Like `memo`, but a value is freed with its key, so the function may outlive a comparison. */
export function weakMemo<Key extends object, Value extends object>(
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>()
  return (key) => {
    const value = values.get(key) ?? compute(key)
    values.set(key, value)
    return value
  }
}

/** Computes the value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  const get = memo<void, Value>(compute)
  return () => get()
}

/** Like `memo`, with one promise for each key. A failure is forgotten, so that a later call tries again. */
export function memoAsync<Argument, Result>(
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

/** Like `memo`, but it starts afresh once it is full, so the function may outlive a comparison. */
export function boundedMemo<Key, Value extends object>(
  size: number,
  compute: (key: Key) => Value,
): (key: Key) => Value {
  const values = new Map<Key, Value>()
  return (key) => {
    const known = values.get(key)
    if (known) return known
    if (values.size >= size) values.clear()
    const value = compute(key)
    values.set(key, value)
    return value
  }
}
