import { expect, test } from '@jest/globals'
import { rawClass, u2, type Intern } from '../classfile/class-writer.js'
import { writeJar } from '../support/java.js'
import { compare } from './compare.js'

/** Classes a/C0, a/C1 and so on, each nested in the one that `outerOf` gives. */
function jarOf(count: number, outerOf: (index: number) => number | undefined) {
  const entries = Array.from({ length: count }, (_, index) => {
    const [name, outer] = [`a/C${index}`, outerOf(index)]
    const InnerClasses = (intern: Intern, type: Intern) =>
      outer === undefined ? u2(0) : u2(1, type(name), type(`a/C${outer}`), intern(`C${index}`), 0x9)
    return [`${name}.class`, rawClass({ name, attributes: { InnerClasses } })]
  })
  return writeJar(Object.fromEntries(entries))
}

const chain = (index: number) => (index > 0 ? index - 1 : undefined)

test('classes may be nested 255 deep, and no deeper', async () => {
  const [deep, tooDeep] = [await jarOf(255, chain), await jarOf(256, chain)]
  expect(compare(deep, deep).findings).toEqual([])
  expect(() => compare(deep, tooDeep)).toThrow('a.C255 is nested in more than 255 classes')
})

test('a class that lies within itself is refused', async () => {
  const jar = await jarOf(3, (index) => (index === 1 ? 2 : 1))
  expect(() => compare(jar, jar)).toThrow(/a\.C[12] is its own outer class/)
})
