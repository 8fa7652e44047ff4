import { expect, test } from '@jest/globals'
import { changeTo, scenario } from './scenario.js'

test('a class that gives way to a namesake is named with both packages', async () => {
  const moved = '«before|after».Plug'
  const judge = await scenario({
    'before.Plug': 'public class Plug {}',
    'after.Plug': 'public class Plug {}',
    'a.Socket': 'public interface Socket<T> {}',
    'a.Lamp': `public class Lamp implements Socket<${moved}> {
      public ${moved} spare;
      public ${moved} plug() { return null; }
      public «before.Plug|String» label() { return null; }
    }`,
  })
  const report = await judge('')
  for (const symbol of ['Lamp', 'Lamp#spare', 'Lamp#plug()'])
    expect(changeTo(report, symbol)?.detail).toContain('before.Plug became after.Plug')
  expect(changeTo(report, 'Lamp#label()')).toMatchObject({ level: 'major', detail: undefined })
})
