// The other tests rest on the stand-in refusing what GitHub refuses.
import { expect, test } from '@jest/globals'
import { headSha, startGitHub } from '../support/github.js'

const run = { name: 'API', head_sha: headSha }
const annotation = { path: 'A.java', start_line: 1, end_line: 1, annotation_level: 'notice', message: 'New' }
const withOutput = (output: object) => ({ ...run, output: { title: 'Title', summary: 'Summary', ...output } })

test.each([
  ['a valid check run', 'check-runs', withOutput({ annotations: [annotation] }), 201],
  ['a missing property', 'check-runs', { name: 'API' }, 422],
  ['a misspelt property', 'check-runs', { ...run, conclusions: 'success' }, 422],
  ['51 annotations', 'check-runs', withOutput({ annotations: Array(51).fill(annotation) }), 422],
  [
    'an unknown level',
    'check-runs',
    withOutput({ annotations: [{ ...annotation, annotation_level: 'error' }] }),
    422,
  ],
  ['a summary too long in bytes only', 'check-runs', withOutput({ summary: 'ö'.repeat(40_000) }), 422],
  ['a number that is none', 'issues/one/comments', { body: 'Text' }, 422],
  ['an unknown path', 'check-run', run, 422],
])('%s', async (_, path, body, status) => {
  const github = await startGitHub()
  const response = await fetch(`${github.apiUrl}/repos/acme/lamp/${path}`, {
    method: 'POST',
    headers: { authorization: `token ${github.token}` },
    body: JSON.stringify(body),
  }).finally(github.close)
  expect([response.status, github.violations.length > 0]).toEqual([status, status === 422])
})
