import type { Declaration } from '../../api/view.js'
import { speaksOf } from '../grade.js'
import { dotted } from '../config/pattern.js'
import { placeAround, placeOf, type Place } from '../marks/place.js'
import { memberPairs } from '../marks/promise-changes.js'
import { strength, type Standings } from '../marks/standing.js'
import { newDeclarations, type Convention } from './convention.js'

export const deprecateBeforeRemoval: Convention = {
  check: ({ judged, old }) =>
    judged.flatMap(({ change, finding }) => {
      const removed = finding.leavesApi && finding.old
      if (!removed || change.promise === 'internal' || wasDeprecated(removed, old)) return []
      return {
        old: removed,
        message: 'It is removed without having been deprecated in a release. Deprecate it first.',
      }
    }),
}

function wasDeprecated(declaration: Declaration, old: Standings): boolean {
  if (declaration.deprecated || old.of(declaration).means === 'deprecated') return true
  for (let place: Place | undefined = placeOf(declaration); place; place = placeAround(place, old.view)) {
    if (old.view.findClass(place.kind === 'package' ? `${place.name}.package-info` : place.name)?.deprecated)
      return true
  }
  return false
}

export const noInternalTypes: Convention = {
  check(context) {
    const { old, current } = context
    return newDeclarations(context).flatMap((each) => {
      if (current.of(each.new).promise !== 'stable') return []
      const wasExposing =
        each.old && old.of(each.old).promise === 'stable' ? old.view.mentionedTypes(each.old) : []
      const exposed = [...new Set(current.view.mentionedTypes(each.new))].filter(
        (name) => !wasExposing.includes(name) && isInternal(name, current),
      )
      if (exposed.length === 0) return []
      return {
        new: each.new,
        message: `Stable API exposes internal ${exposed.map(dotted).join(', ')}. Use a stable type, or mark it as internal too.`,
      }
    })
  },
}

function isInternal(name: string, side: Standings): boolean {
  return side.at({ kind: 'type', name }).promise === 'internal' && speaksOf(name, side)
}

export const memberOnlyLowers: Convention = {
  check: ({ touched, old, current }) =>
    touched.flatMap((name) => {
      const members = current.view.type(name) ? current.view.members(name) : []
      const raising = members.filter((member) => member.owner.name === name && raises(member, current))
      if (raising.length === 0) return []
      const asBefore = memberPairs(name, old.view, current.view).filter((pair) => raises(pair.old, old))
      const known = new Set(asBefore.map((pair) => pair.new.info))
      return raising
        .filter(({ info }) => !known.has(info))
        .map((member) => ({
          new: member,
          message: `It promises more than its type (${current.of(member).promiseReason}). A member may only lower its type's status.`,
        }))
    }),
}

function raises(member: Declaration, side: Standings): boolean {
  const [own, type] = [side.of(member), side.at({ kind: 'type', name: member.type })]
  if (strength(own) !== strength(type)) return strength(own) > strength(type)
  return type.means === 'deprecated' && own.means !== 'deprecated'
}
