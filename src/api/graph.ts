/** The names and all that `parentsOf` leads to, parents first. It does not recurse, so no depth is too great. */
export function parentsFirst(
  names: Iterable<string>,
  parentsOf: (name: string) => readonly string[],
  onCycle?: (name: string) => void,
): string[] {
  const order: string[] = []
  const finished = new Map<string, boolean>()
  const path: { name: string; waiting: string[] }[] = []
  const enter = (name: string) => {
    const state = finished.get(name)
    if (state === false) onCycle?.(name)
    if (state !== undefined) return
    finished.set(name, false)
    path.push({ name, waiting: [...parentsOf(name)] })
  }
  for (const start of names) {
    enter(start)
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const parent = step.waiting.pop()
      if (parent !== undefined) {
        enter(parent)
      } else {
        finished.set(step.name, true)
        order.push(step.name)
        path.pop()
      }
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
