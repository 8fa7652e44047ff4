// JavaScript callers have no compiler to catch a misspelt option, and ignoring one could let a break pass.
import { resolve } from 'node:path'
import type { GateOptions } from '../check/options.js'
import { silent } from '../support/progress.js'
import type { CommonOptions, List } from './options.js'

const isText = (value: unknown) => typeof value === 'string'

const shapes = {
  text: ['a string', isText],
  list: ['a string or an array of strings', (value) => [value].flat().every(isText)],
  count: [
    'a whole number from 1 to 999999',
    (value) => typeof value === 'number' && /^[1-9]\d{0,5}$/.test(String(value)),
  ],
  flag: ['true or false', (value) => typeof value === 'boolean'],
  failOn: ['"major", "minor" or "never"', (value) => ['major', 'minor', 'never'].includes(value as string)],
  env: ['an object', (value) => value !== null && typeof value === 'object'],
  progress: [
    'an object with the functions step and output',
    (value) => ['step', 'output'].every((name) => typeof Reflect.get(Object(value), name) === 'function'),
  ],
} satisfies Record<string, [expected: string, fits: (value: unknown) => boolean]>

type Shape = keyof typeof shapes

/** The shape of each option that a function has besides the common ones. */
export type OwnShapes<Options> = Record<Exclude<keyof Options, keyof CommonOptions>, Shape>

const commonShapes: Record<keyof CommonOptions, Shape> = {
  directory: 'text',
  repositories: 'list',
  preset: 'text',
  config: 'text',
  failOn: 'failOn',
  env: 'env',
  progress: 'progress',
}

/** Throws a TypeError for an option that is unknown or of the wrong type, and fills in the common defaults. */
export function readOptions(options: CommonOptions, ownShapes: Record<string, Shape>): GateOptions {
  if (typeof options !== 'object' || options === null) throw new TypeError('The options must be an object.')
  const known = new Map(Object.entries({ ...commonShapes, ...ownShapes }))
  for (const [name, value] of Object.entries(options)) {
    const shape = known.get(name)
    if (!shape)
      throw new TypeError(`There is no option "${name}". There are ${[...known.keys()].join(', ')}.`)
    const [expected, fits] = shapes[shape]
    if (value !== undefined && !fits(value)) throw new TypeError(`The option "${name}" must be ${expected}.`)
  }
  const { directory = '.', preset, config, failOn = 'major', env = process.env, progress = silent } = options
  const repositories = listOf(options.repositories)
  return { directory: resolve(directory), repositories, preset, config, failOn, env, progress }
}

export function listOf(list: List = []): readonly string[] {
  return [list].flat().filter((item) => item !== '')
}
