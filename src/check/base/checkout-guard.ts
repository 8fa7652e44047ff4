// Known formatters are left out of the build, but a plugin that jargate does not know may still edit the checkout.
import type { BuildOptions } from '../../build/project.js'
import { editedFiles, restoreFiles } from '../../git/checkout.js'
import { plural } from '../../support/text.js'

const listedFiles = 3

/** Call the result after the build. It undoes the build's edits to tracked files, or warns of them. */
export async function guardCheckout(root: string, options: BuildOptions): Promise<() => Promise<string[]>> {
  const { command, jars, env, progress } = options
  // A command of the user's own does what the user wants.
  if (command !== undefined || jars.length > 0) return () => Promise.resolve([])
  const before = new Set(await editedFiles(root, { env }))
  return async () => {
    const edited = (await editedFiles(root, { env })).filter((path) => !before.has(path))
    if (edited.length === 0) return []
    const which = `${plural(edited.length, 'tracked file')}: ${edited.slice(0, listedFiles).join(', ')}${edited.length > listedFiles ? ' and more' : ''}`
    // On somebody's own machine the edit may be theirs, saved while the build ran.
    if (!env.CI && !env.GITHUB_ACTIONS) return [`The checkout changed during the build, in ${which}.`]
    await restoreFiles(root, edited, { env })
    progress.step(`Undid the build's edits to ${which}`)
    return []
  }
}
