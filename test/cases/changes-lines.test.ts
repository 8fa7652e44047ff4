import { expect, test } from '@jest/globals'
import { updateChangesLines } from './changes-lines.js'

const [removed, added] = ['method-removed Lamp.dim(int, int)', 'method-added Lamp.on()']
const verdict = 'major binary source'
const subject = {
  name: 'dim',
  header: ['A comment.', `expect: ${verdict}`, `changes: ${removed}`],
  sections: {},
}

test('a case that is up to date is passed over in silence', () => {
  expect(updateChangesLines(subject, { verdict, changes: [removed] }, false)).toEqual({ updated: subject })
})

test('a new change is listed, and named', () => {
  expect(updateChangesLines(subject, { verdict, changes: [added, removed] }, false)).toEqual({
    updated: {
      ...subject,
      header: ['A comment.', `expect: ${verdict}`, `changes: ${added}`, `changes: ${removed}`],
    },
    message: `added "${added}".`,
  })
})

test('an expected change that is not found stays, and fails the run', () => {
  expect(updateChangesLines(subject, { verdict, changes: [added] }, false)).toEqual({
    updated: subject,
    message: expect.stringContaining(`does not find "${removed}". It finds "${added}" instead.`),
    isRefused: true,
  })
})

test('it is dropped on request, and named', () => {
  expect(updateChangesLines(subject, { verdict, changes: [] }, true)).toEqual({
    updated: { ...subject, header: ['A comment.', `expect: ${verdict}`] },
    message: `dropped "${removed}".`,
  })
})

test('another verdict is never written over', () => {
  const update = updateChangesLines(subject, { verdict: 'patch', changes: [] }, true)
  expect(update).toMatchObject({ updated: subject, isRefused: true })
})
