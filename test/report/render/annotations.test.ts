import { expect, test } from '@jest/globals'
import { annotationsOf } from '../../../src/report/render/annotations.js'
import { addition, lamp, pullRequest, removal } from '../samples.js'

test('says in plain text, at the place, who breaks and how to avoid it', () => {
  const location = { path: 'src/Lamp.java', line: 41 }
  expect(annotationsOf(pullRequest([lamp([removal({ location })])]))).toEqual([
    {
      level: 'failure',
      title: 'Method removed (major): Lamp.dim(int)',
      message: expect.stringMatching(
        /^com\.acme\.Lamp\.dim\(int\): callers fail with NoSuchMethodError.*\n- public void dim\(int\)\nTo stay compatible, [^`]*$/,
      ),
      location,
    },
  ])
})

test('come worst first, and only for what the pull request answers for', () => {
  const violation = { severity: 'error', message: 'Add a tag.' } as const
  const changes = [
    addition(),
    removal({ member: 'inherited()', blocking: false, inBase: true }),
    removal({ member: 'internal()', blocking: false, level: 'patch', promise: 'internal' }),
    removal({ member: 'accepted()', blocking: false, accepted: { reason: 'Unused' } }),
    removal({ member: 'source()', breaks: ['source'] }),
  ]
  const violations = [
    { ...violation, convention: 'since', blocking: true },
    { ...violation, convention: 'inherited', inBase: true },
  ]
  const report = pullRequest([lamp(changes, { violations }), lamp([removal({ member: 'binary()' })])])
  expect(
    annotationsOf(report).map(({ level, title }) => `${level} ${title.split(/: (?:Lamp\.)?/)[1]}`),
  ).toEqual(['failure binary()', 'failure source()', 'failure since', 'warning accepted()', 'notice glow()'])
})

test("stay within GitHub's lengths", () => {
  const [{ title, message }] = annotationsOf(pullRequest([lamp([removal({ member: '😀'.repeat(30_000) })])]))
  expect(title.length).toBeLessThanOrEqual(255)
  expect(message.length).toBeLessThanOrEqual(4096)
  expect(title + message).not.toMatch(/\p{Cs}/u)
})
