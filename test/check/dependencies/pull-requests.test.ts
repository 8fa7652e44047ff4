import { beforeEach, expect, test } from '@jest/globals'
import { mainSources, mavenFiles, plugin, pom } from '../../support/maven-project.js'
import { changesOf, classesOf, withRepository } from '../lamp.js'
import { branch } from '../pull-request.js'
import { needs, onMains, optional, scope, sourceOf } from './libraries.js'

const { repository, release, check } = withRepository()

beforeEach(async () => {
  const { 'mains/Plug.class': plug, ...lamp } = classesOf({
    ...sourceOf('mains.Plug'),
    ...sourceOf('acme.Returns'),
  })
  await release('com.acme:mains:1.4.2', { 'mains/Plug.class': plug })
  await release('com.acme:lamp:1.4.2', lamp, needs(onMains('', '1.4.2')))
})

function house(version: string, elements: string, plugins: string[] = []) {
  const parent = `com.acme:house:${version}`
  return {
    'pom.xml': pom({ coordinates: parent, modules: ['mains', 'lamp'] }),
    'mains/pom.xml': pom({ coordinates: ':mains', parent }),
    'lamp/pom.xml': pom({
      coordinates: ':lamp',
      parent,
      dependencies: [onMains(elements, version)],
      plugins,
    }),
    ...mainSources(sourceOf('mains.Plug'), 'mains'),
    ...mainSources(sourceOf('acme.Returns'), 'lamp'),
  }
}

async function pullRequest(base: ReturnType<typeof house>, head: ReturnType<typeof house>) {
  const { status, module } = await check(branch(mavenFiles(base), head), '--base', 'main')
  return [status, changesOf(module('lamp')), module('lamp').warnings]
}

test("one that withholds a sibling fails, also where the build still has the release's version", async () => {
  expect(await pullRequest(house('1.4.2', ''), house('1.4.2', optional))).toEqual([
    1,
    ['dependency-no-longer-passed-on com.acme:mains blocking'],
    [],
  ])
})

test('one does not answer for what its base has withheld already, in whichever way', async () => {
  expect(
    await pullRequest(house('1.5.0-SNAPSHOT', optional), house('1.5.0-SNAPSHOT', scope('provided'))),
  ).toEqual([0, ['dependency-no-longer-passed-on com.acme:mains in base'], []])
})

test('one that shades the sibling into the JAR takes nothing from clients', async () => {
  const shade = plugin(
    'maven-shade-plugin',
    '<executions><execution><phase>package</phase><goals><goal>shade</goal></goals></execution></executions>',
  )
  expect(await pullRequest(house('1.5.0-SNAPSHOT', ''), house('1.5.0-SNAPSHOT', '', [shade]))).toEqual([
    0,
    ['type-added mains.Plug'],
    [],
  ])
  expect(repository().requests.filter(({ path }) => path.includes('SNAPSHOT'))).toEqual([])
})
