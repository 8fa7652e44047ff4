import { expect, test } from '@jest/globals'
import { headline } from '../../../src/report/content/headline.js'
import { addition, lamp, pullRequest, removal } from '../samples.js'

const passes = removal({ blocking: false })

test.each([
  ['This pull request needs a major release', pullRequest([lamp([addition(), removal()])])],
  ['This pull request needs a minor release', pullRequest([lamp([addition({ blocking: true })])])],
  ['Compatible: this pull request needs a minor release', pullRequest([lamp([addition()])])],
  [
    'This pull request fits a patch release',
    pullRequest([lamp([{ ...passes, level: 'patch', promise: 'internal' }])]),
  ],
  ['No API changes in this pull request', pullRequest([lamp([{ ...passes, inBase: true }])])],
  ['No API changes', pullRequest([lamp([], { baselineVersion: undefined })], { scope: 'jars' })],
  ['These changes need a major release', pullRequest([lamp([removal()])], { scope: 'checkout' })],
  ['This pull request may need a major release', pullRequest([lamp([removal({ uncertain: ['a.B'] })])])],
  [
    'This pull request needs a major release',
    pullRequest([lamp([removal({ uncertain: ['a.B'] }), removal()])]),
  ],
  [
    'This pull request needs a minor release, but some verdicts are uncertain',
    pullRequest([lamp([addition(), addition({ level: 'patch', uncertain: ['a.B'] })])]),
  ],
  [
    'This pull request needs a major release, which the declared version allows',
    pullRequest([lamp([passes], { allowedLevel: 'major' })]),
  ],
  [
    'This pull request needs a major release, and that was accepted',
    pullRequest([lamp([{ ...passes, accepted: { reason: 'Unused' } }])]),
  ],
  [
    'This pull request needs a major release, but the check is set never to fail',
    pullRequest([lamp([passes])], { failOn: 'never' }),
  ],
  ['Could not check the API', pullRequest([], { error: { message: 'The build failed.' } })],
])('%s (%#)', (expected, report) => {
  expect(headline(report)).toBe(expected)
})
