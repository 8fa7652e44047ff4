import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import { writeFileSync } from 'node:fs'
import { diff } from '../../../src/index.js'
import { variantDependencies } from '../../../src/maven/pom/gradle-module.js'
import { CheckError } from '../../../src/support/errors.js'
import { rawZip, save } from '../../archive/zip-writer.js'
import { fuzzing, mutantOf } from '../../support/fuzzing.js'
import { coordinateElements, dependency } from '../../support/maven-repository.js'
import { identity } from '../lamp.js'
import { lampWith, needs, onMains, optional } from './libraries.js'

const { numRuns, seed } = fuzzing(200)
const syntax = (characters: string) => fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(characters)))

test('a damaged POM in a JAR still gives a verdict', async () => {
  const pom = (elements: string) =>
    Buffer.from(
      `<project>${coordinateElements('com.acme:lamp:1.0')}<properties><v>[1.0,2.0)</v></properties>` +
        `${needs(onMains(elements), dependency('com.acme:cord:${v}'))}</project>`,
    )
  const jar = (bytes: Buffer) => {
    const files = {
      ...lampWith('Returns'),
      ...identity('com.acme:lamp:1.0'),
      'META-INF/maven/com.acme/lamp/pom.xml': bytes,
    }
    return rawZip(Object.entries(files).map(([name, content]) => ({ name, content })))
  }
  const [old, current] = [save(jar(pom(''))), save('')]
  const outcomes = new Set<string>()
  const property = fc.asyncProperty(mutantOf([pom(optional)], syntax('<>/${}[],:. ')), async (mutant) => {
    writeFileSync(current, jar(mutant))
    outcomes.add((await diff(old, current)).outcome)
  })
  await fc.assert(property, { seed, numRuns })
  expect(outcomes).toEqual(new Set(['pass', 'fail']))
})

test("Gradle's metadata is read, or refused by its name", () => {
  const entry = {
    group: 'com.acme',
    module: 'mains',
    version: { requires: '1.0' },
    excludes: [{ group: '*', module: 'parts' }],
    thirdPartyCompatibility: { artifactSelector: { type: 'jar', classifier: 'linux' } },
  }
  const variant = { attributes: { 'org.gradle.usage': 'java-api' }, dependencies: [entry] }
  const outcomes = new Set<number | string | undefined>()
  const sample = Buffer.from(JSON.stringify({ variants: [variant] }))
  const property = fc.property(mutantOf([sample], syntax('{}[]",:0')), (mutant) => {
    try {
      outcomes.add(
        variantDependencies(mutant, 'lamp.module', { group: 'com.acme', artifact: 'lamp' })?.length,
      )
    } catch (error) {
      if (!(error instanceof CheckError && error.message.includes('lamp.module'))) throw error
      outcomes.add('refused')
    }
  })
  fc.assert(property, { seed, numRuns: numRuns * 10 })
  expect(outcomes).toEqual(new Set(['refused', undefined, 0, 1]))
})
