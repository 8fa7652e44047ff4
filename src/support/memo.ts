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

/** Computes the value when it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  const get = memo<void, Value>(compute)
  return () => get()
}
