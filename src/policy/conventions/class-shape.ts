import type { Declaration } from '../../api/view.js'
import { Access, has } from '../../classfile/model.js'
import { newDeclarations, type Context, type Convention } from './convention.js'

/** Flags the declarations that are at fault now and were not before. Internal API may be of any shape. */
function forbidding(isAtFault: (declaration: Declaration) => boolean, message: string): Convention {
  return {
    check: (context: Context) =>
      newDeclarations(context)
        .filter((each) => isAtFault(each.new) && !(each.old && isAtFault(each.old)))
        .filter((each) => context.current.of(each.new).promise !== 'internal')
        .map((each) => ({ new: each.new, message })),
  }
}

export const finalClass = forbidding(
  ({ kind, owner }) => kind === 'type' && !has(owner, Access.final | Access.abstract | Access.enum),
  'A concrete class must be final here. Make it final or abstract.',
)

export const noPublicConstructor = forbidding(
  ({ kind, info }) => kind === 'constructor' && info !== undefined && has(info, Access.public),
  'A constructor must not be public here. Make it package-private.',
)

export const noPublicSetter = forbidding(
  ({ kind, info }) =>
    kind === 'method' &&
    info !== undefined &&
    has(info, Access.public) &&
    /^set\p{Lu}/u.test(info.name) &&
    !info.descriptor.startsWith('()'),
  'A setter must not be public here. Make it package-private.',
)
