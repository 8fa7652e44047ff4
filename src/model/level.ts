export const levels = ['patch', 'minor', 'major'] as const

export type Level = (typeof levels)[number]

export function reaches(level: Level, threshold: Level): boolean {
  return levels.indexOf(level) >= levels.indexOf(threshold)
}

export function highest(all: Iterable<Level>): Level {
  let result: Level = 'patch'
  for (const level of all) if (reaches(level, result)) result = level
  return result
}

export function lowest(a: Level, b: Level): Level {
  return reaches(a, b) ? b : a
}
