import { highest, reaches } from '../../model/level.js'
import { allowedLevel, nextVersion } from '../../version/bump.js'
import { compareVersions } from '../../version/order.js'
import { placeOf, sourceAt } from '../marks/place.js'
import { pinnedBaseline } from '../config/policy.js'
import { additions, type Context, type Convention } from './convention.js'

export const sinceTag: Convention = {
  sources: 'new',
  applies: (context) => newApi(context).length > 0,
  check(context) {
    const coming = comingRelease(context)
    const wanted = coming ? `"@since ${coming}"` : '@since with the coming major.minor'
    return newApi(context).flatMap((declaration) => {
      const source = sourceAt(placeOf(declaration), context.current)
      // What the compiler generates has nowhere to put a tag.
      if (!source) return []
      const since = source.javadoc?.tags.find(({ name }) => name === 'since')?.text.replace(/\s+/g, ' ')
      if (since === undefined) return { new: declaration, message: `New API needs ${wanted} in its Javadoc.` }
      if (isRight(/\d+(\.\d+)*/.exec(since)?.[0] ?? '', coming, context)) return []
      return {
        new: declaration,
        message: `It says "@since ${since}". Write ${wanted}, with no patch number.`,
      }
    })
  },
}

/** The additions that need a tag. One that is inherited from another API type needs it there, not in each heir. */
function newApi(context: Context) {
  return additions(context).filter((declaration) => {
    const isOwn =
      declaration.owner.name === declaration.type || !context.current.view.type(declaration.owner.name)
    return isOwn && context.current.of(declaration).promise !== 'internal'
  })
}

/** `major.minor` of the declared version if that allows new API, else of the version that the changes need. */
function comingRelease({ baselineVersion, version, judged }: Context): string | undefined {
  const needed = highest(['minor', ...judged.map(({ change }) => change.level)])
  const declaredFits =
    baselineVersion === undefined || reaches(allowedLevel(baselineVersion, version), 'minor')
  const release = declaredFits ? version : nextVersion(baselineVersion, needed)
  const [, major, minor = '0'] = /^v?(\d+)(?:\.(\d+))?/.exec(release ?? '') ?? []
  return major && `${major}.${minor}`
}

function isRight(
  since: string,
  coming: string | undefined,
  { policy, name, baselineVersion }: Context,
): boolean {
  if (!/^\d+\.\d+$/.test(since)) return false
  if (coming === undefined || since === coming) return true
  // What is new since a pinned baseline may have come in any release after it.
  const isPinned = baselineVersion !== undefined && pinnedBaseline(policy, name) !== undefined
  return isPinned && compareVersions(since, baselineVersion) > 0 && compareVersions(since, coming) < 0
}
