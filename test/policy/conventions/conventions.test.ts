import { beforeAll, expect, jest, test } from '@jest/globals'
import { breaches, scenario, type Judge } from '../scenario.js'

const noSources = async () => undefined

let judge: Judge

beforeAll(async () => {
  judge = await scenario({
    'a.Lamp': `public class Lamp {
      public void untaggedLongAgo() {}
      «|/** @since 1.5 */ public void right() {}
      /** @since 1.5.0 */ public void patch() {}
      /** @since 1.4 */ public void past() {}
      /** @since Lamp 2.0 */ public void future() {}
      /** None. */ public int none;»
      «@Deprecated public void retired() {} public void sudden() {}|» }`,
    'a.Fresh': '«|/** @since 1.5 */ public class Fresh { public a.internal.Wire wire() { return null; } }»',
    'a.Old': '@Deprecated public class Old { «public void gone() {} public static class Inner {}|» }',
    'a.internal.Wire': 'public class Wire { «public void gone() {}|public Wire fresh() { return null; }» }',
    'a.Leaky': `public final class Leaky { public a.internal.Wire always;
      public java.util.List<«String|a.internal.Wire»> now() { return null; } }`,
    'a.Doc': `/** A document. «|It is new.» */ public interface Doc {
      /** Returns the size. «Never|Seldom» negative. */ int reworded();
      /** Closes it. «It may be called twice.|» */ void dropped();
      /** @throws IllegalStateException if «closed|open» */ void tagged();
      «/** Saves it. */|» void bare();
      /** Writes «null|{@code null}»«|\n   *» bytes«|.» «|<p>More, e.g. all.»
       * @param «a|b» the bytes
       * @see «String|Object» */ void reformatted(int «a|b»); }`,
    'a.internal.Notes': '/** It «is|is not» safe. */ public class Notes {}',
  })
})

const on = (convention: string) => `conventions: { ${convention}: warn }`

test('none is on by default', async () => {
  expect((await judge('')).violations).toBeUndefined()
})

test.each([
  ['1.5.0-SNAPSHOT', '', ['Lamp#future()', 'Lamp#none', 'Lamp#past()', 'Lamp#patch()']],
  ['2.0.0-SNAPSHOT', '', ['Fresh', 'Lamp#none', 'Lamp#past()', 'Lamp#patch()', 'Lamp#right()']],
  ['2.0.0-SNAPSHOT', 'baseline: 1.4.2', ['Lamp#none', 'Lamp#past()', 'Lamp#patch()']],
  ['1.4.3-SNAPSHOT', 'rules: { "*": minor }', ['Lamp#future()', 'Lamp#none', 'Lamp#past()', 'Lamp#patch()']],
])('since-tag under %s %s', async (version, more, expected) => {
  const oldSources = jest.fn(noSources)
  expect(breaches(await judge(`${on('since-tag')}\n${more}`, { version, oldSources }), 'since-tag')).toEqual(
    expected,
  )
  expect(oldSources).not.toHaveBeenCalled()
})

test('a violation has the severity, the remedy and the line', async () => {
  const { violations } = await judge('conventions: { since-tag: error }', { locate: true })
  expect(violations?.find(({ member }) => member === 'patch()')).toMatchObject({
    severity: 'error',
    message: 'It says "@since 1.5.0". Write "@since 1.5", with no patch number.',
    location: { path: 'src/a/Lamp.java', line: 4 },
  })
})

test.each([
  ['deprecate-before-removal', ['Lamp#sudden()']],
  ['no-internal-types', ['Fresh#wire()', 'Leaky#now()']],
  ['javadoc-contract', ['Doc#bare()', 'Doc#dropped()', 'Doc#reworded()', 'Doc#tagged()']],
  ['major-renames-package', ['jar']],
])('%s', async (convention, expected) => {
  expect(breaches(await judge(on(convention)), convention)).toEqual(expected)
})

test('a reworded sentence is shown beside its successor', async () => {
  const { violations } = await judge(on('javadoc-contract'))
  expect(violations?.find(({ member }) => member === 'reworded()')?.message).toContain(
    'said "Never negative." and now says "Seldom negative."',
  )
})

test('a release that is not major may keep its package', async () => {
  expect((await judge(`${on('major-renames-package')}\ndefault: evolving`)).violations).toBeUndefined()
})

test.each([
  ['since-tag', { newSources: noSources }, 'new'],
  ['javadoc-contract', { oldSources: noSources }, "baseline's"],
])('%s says so when sources are missing', async (convention, options, whose) => {
  expect(await judge(on(convention), options)).toMatchObject({
    violations: undefined,
    warnings: [
      expect.stringContaining(`${convention} could not be applied, since the ${whose} sources are missing`),
    ],
  })
})
