import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import { planModule } from '../../../src/check/plan/module-plan.js'
import { levels, reaches } from '../../../src/model/level.js'
import { fuzzing } from '../../support/fuzzing.js'
import { projects, type Project } from '../projects.js'

function planOf({ declared, releases, history }: Project, version = declared) {
  const plan = planModule({ version, releases, history })!
  return { ...plan, all: [plan, ...plan.rivals] }
}

test('the release that the code follows is always compared, and only a true major version allows a break of it', () => {
  fc.assert(
    fc.property(projects, (project) => {
      const followed = planOf(project).all.find(
        ({ target }) => target.version === project.releases[project.follows],
      )
      expect(followed).toBeDefined()
      expect(followed?.terms.allows === 'major').toBe(project.isTrueMajor)
    }),
    fuzzing(3000),
  )
})

test('a version that is advised is not released, and allows what it is advised for', () => {
  fc.assert(
    fc.property(projects, fc.constantFrom(...levels), (project, level) => {
      for (const { terms } of planOf(project).all) {
        const next = terms.next[level]
        if (next === undefined) continue
        expect(project.releases).not.toContain(next)
        expect(planOf(project, next).all.filter((each) => !reaches(each.terms.allows, level))).toEqual([])
      }
    }),
    fuzzing(2000),
  )
})
