import { describe, expect, test } from '@jest/globals'
import { resolve } from 'node:path'
import type { ModuleInputs } from '../../../src/build/description.js'
import type { PlannedModule } from '../../../src/build/project.js'
import {
  affectedModules,
  mayChangeOutline,
  probablyAffected,
  type Edit,
} from '../../../src/check/base/affected.js'

const at = (path: string) => resolve('/checkout', path)
const plannedAt = 10
const never = Infinity

function module(
  id: string,
  finishedAt: number,
  needs: string[] = [],
  inputs: Partial<ModuleInputs> = {},
): PlannedModule {
  const sources = [at(`${id}/src/main/java`)]
  return {
    id,
    group: 'com.acme',
    artifact: id,
    directory: at(id),
    publishesTo: [],
    needs,
    ownBuildFile: at(`${id}/pom.xml`),
    built: {
      classpath: [],
      dependsOn: needs,
      sourceRoots: sources,
      inputs: { sources, named: [], opaque: false, finishedAt, ...inputs },
    },
  }
}

const root: PlannedModule = {
  ...module('root', 0),
  directory: at('.'),
  ownBuildFile: at('pom.xml'),
  skip: { kind: 'pom', reason: 'packaging pom' },
  built: undefined,
}

function head(side: Partial<ModuleInputs> = {}, isOwnCommand = false) {
  const outline = [root, module('core', 20), module('api', 30, ['core']), module('side', 40, [], side)]
  return { outline, plannedAt, isOwnCommand }
}

function edit(path: string, firstRead?: number, kind: Edit['kind'] = 'modified'): Edit {
  return { path, file: at(path), kind, firstRead }
}

const affected = (each: Edit, build = head()) =>
  [...affectedModules([each], build)].filter((id) => id !== 'root').sort()
const all = ['api', 'core', 'side']

describe('the modules that an edit can have changed', () => {
  test.each([
    ['a source: its module, and those that need it', edit('core/src/main/java/A.java', 15), ['api', 'core']],
    ['a source of a leaf', edit('api/src/main/java/A.java', 25), ['api']],
    ['a deleted source', edit('side/src/main/java/A.java', 35, 'deleted'), ['side']],
    ["a module's POM", edit('side/pom.xml', 5), ['side']],
    ['the parent POM', edit('pom.xml', 5), all],
    ['a README', edit('README.md'), []],
    ['a test', edit('core/src/test/java/ATest.java'), []],
    ['a workflow', edit('.github/workflows/ci.yml'), []],
    ['a README that the build read: those that ended later', edit('README.md', 35), ['side']],
    ['an unknown file, where reads cannot be seen', edit('templates/A.txt'), all],
    ['an unknown file that the build never read', edit('templates/A.txt', never), []],
    ['an unknown file that is new, whose mere presence may count', edit('switch.txt', never, 'added'), all],
  ])('%s', (_, each, expected) => expect(affected(each)).toEqual(expected))

  test('include one whose step names the folder of a file that looks like documentation', () => {
    expect(affected(edit('docs/api.md'), head({ named: [at('docs')] }))).toEqual(['side'])
  })

  test('leave out one that only copies its README, unless an earlier step read it', () => {
    const copying = head({ sources: [at('side')], copiesResourcesAt: 34 })
    expect(affected(edit('side/README.md', 35), copying)).toEqual([])
    expect(affected(edit('side/README.md', 33), copying)).toEqual(['side'])
    expect(affected(edit('side/lamp.properties', 35), copying)).toEqual(['side'])
  })

  test('include one with a script, unless the file was never read', () => {
    expect(affected(edit('README.md'), head({ opaque: true }))).toEqual(['side'])
    expect(affected(edit('README.md', never), head({ opaque: true }))).toEqual([])
  })

  test("are all under the user's own command, which may read anything", () => {
    expect(affected(edit('README.md'), head({}, true))).toEqual(all)
    expect(affected(edit('side/pom.xml', 5), head({}, true))).toEqual(all)
  })

  test('include one that the head did not build', () => {
    const build = { ...head(), outline: [root, { ...module('demo', 0), built: undefined }] }
    expect(affected(edit('README.md'), build)).toEqual(['demo'])
  })
})

test.each([
  ['a POM', edit('side/pom.xml', 5), true],
  ['a file that was read with the POMs, whatever its name', edit('docs/version.md', 5), true],
  ['an unknown file, where reads cannot be seen', edit('version.txt'), true],
  ['a file that was first read after the POMs', edit('version.txt', 15), false],
  ['a source', edit('core/src/main/java/A.java'), false],
  ['a README', edit('README.md'), false],
])('whether the base may have other modules, after an edit of %s', (_, each, expected) => {
  expect(mayChangeOutline([each], head())).toBe(expected)
})

test('the guess before the build goes by folders', () => {
  const guess = (path: string) => [...probablyAffected([edit(path)], head().outline)].sort()
  expect(guess('core/anything.txt')).toEqual(['api', 'core'])
  expect(guess('pom.xml')).toEqual(['api', 'core', 'root', 'side'])
  expect(guess('core/README.md')).toEqual([])
})
