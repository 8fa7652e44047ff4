// The preset whose own marks a library uses.
import { presetPolicy } from '../config/load.js'
import { coversModule, type Policy } from '../config/policy.js'
import { presetNames, type PresetName } from '../config/vocabulary.js'
import type { EditionView, Place } from '../marks/place.js'
import type { Mark } from '../marks/selector.js'

export interface FittingPreset {
  readonly name: PresetName
  readonly reason: string
}

type FindPreset = (edition: EditionView, places: readonly Place[]) => FittingPreset | undefined

/**
 * That a preset exempts many breaks says nothing, since one of them promises almost nothing. Nor does a segment such
 * as `impl`, which any library may have, or a mark that the policy in use or the default one reads too.
 */
export async function presetFinder(module: string, policy: Policy): Promise<FindPreset> {
  const known = new Set([...policy.marks, ...(await presetPolicy(undefined)).marks].flatMap(selectorsOf))
  const isTelling = (mark: Mark) =>
    mark.kind !== 'segment' && !selectorsOf(mark).every((each) => known.has(each))
  const presets = await Promise.all(
    presetNames.map(async (name) => ({ name, preset: await presetPolicy(name) })),
  )
  const clues = presets
    .filter(({ preset }) => coversModule(preset, module))
    .flatMap(({ name, preset }) => preset.marks.filter(isTelling).map((mark) => ({ name, preset, mark })))
  return (edition, places) => {
    for (const { name, preset, mark } of clues) {
      for (const place of places) {
        const found = mark.selects(place, edition)
        if (!found) continue
        const limit =
          preset.modules.length > 0 ? `. It checks only the modules ${preset.modules.join(', ')}` : ''
        return { name, reason: `The preset knows this library's API that is ${found}${limit}` }
      }
    }
    return undefined
  }
}

function selectorsOf({ kind, patterns }: Mark): string[] {
  return patterns.map((pattern) => `${kind} ${pattern}`)
}
