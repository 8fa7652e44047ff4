/** The names and all that `parentsOf` leads to, parents first. It does not recurse, so no depth is too great. */
export function parentsFirst(
  names: Iterable<string>,
  parentsOf: (name: string) => readonly string[],
  onCycle?: (name: string) => void,
): string[] {
  const order: string[] = []
  const finished = new Map<string, boolean>()
  // Two stacks, and no object for each step: this visits every class of a library several times.
  // They are never popped, since an array that is emptied gives up its memory.
  const path: string[] = []
  const waiting: (string | undefined)[] = []
  let [depth, top] = [0, 0]
  for (const start of names) {
    waiting[top++] = start
    while (top > 0) {
      const name = waiting[--top]
      if (name === undefined) {
        // All parents of the last name on the path are done.
        const done = path[--depth] ?? start
        finished.set(done, true)
        order.push(done)
        continue
      }
      const isFinished = finished.get(name)
      if (isFinished === false) onCycle?.(name)
      if (isFinished !== undefined) continue
      finished.set(name, false)
      path[depth++] = name
      waiting[top++] = undefined
      const parents = parentsOf(name)
      for (let index = 0; index < parents.length; index++) waiting[top++] = parents[index]
    }
  }
  return order
}

/** For each parent, the names that have it. */
export function invert(
  names: readonly string[],
  parentsOf: (name: string) => readonly string[],
): Map<string, string[]> {
  const children = new Map<string, string[]>()
  for (const name of names) {
    for (const parent of parentsOf(name)) {
      const siblings = children.get(parent)
      if (siblings) siblings.push(name)
      else children.set(parent, [name])
    }
  }
  return children
}
