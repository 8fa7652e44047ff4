import { expect, test } from '@jest/globals'
import { statusLine } from '../../src/cli/status-line.js'

function written(isTTY: boolean, env = {}) {
  const texts: string[] = []
  const progress = statusLine({ isTTY, columns: 12, write: (text) => texts.push(text) }, env)
  progress.step('one\ntwo')
  progress.step('Comparing 1.4.2')
  progress.clear()
  return texts
}

test('on a terminal each step replaces the last, on one line', () => {
  expect(written(true)).toEqual(['one\\u000at…', 'Comparing …', ''].map((text) => `\r\u001b[K${text}`))
})

test('a pipe and a dumb terminal get nothing', () => {
  expect([...written(false), ...written(true, { TERM: 'dumb' })]).toEqual([])
})
