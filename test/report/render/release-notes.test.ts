import { expect, test } from '@jest/globals'
import type { Change } from '../../../src/model/report.js'
import { renderReleaseNotes } from '../../../src/report/render/release-notes.js'
import { addition, lamp, pullRequest, removal, textOf, toHtml, typeRemoval } from '../samples.js'

const notesOf = (...changes: Change[]) => textOf(toHtml(renderReleaseNotes(pullRequest([lamp(changes)]))))

test('sort all changes since the release into five sections, and leave internal API out', () => {
  const notes = notesOf(
    addition({ member: 'beta()', promise: 'internal', experimental: true }),
    addition({ member: 'secret()', promise: 'internal' }),
    addition({ member: 'merged()', inBase: true }),
    addition({ rule: 'type-deprecated', type: 'com.acme.Wick', member: undefined, nature: 'deprecation' }),
    removal({ rule: 'method-now-final', member: 'on()', after: 'public final void on()' }),
    removal(),
  )
  expect(notes).toMatch(
    /com\.acme:lamp since 1\.4\.2\nRemoved\n+.*dim\(int\).*\n+Changed\n+.*final void on\(\).*\n+Deprecated\n+.*Wick.*\n+Added\n+.*merged\(\).*\n+Experimental\n+.*beta\(\)/,
  )
  expect(notes).not.toContain('secret')
})

test('say what breaks, and the reason of an accept entry', () => {
  expect(notesOf(removal({ accepted: { reason: 'It never worked' } }))).toMatch(
    /It never worked.*breaks binary and source compatibility/,
  )
})

test('make one item of the members of a type, or the types of a package', () => {
  const notes = notesOf(addition(), addition({ member: 'hum()' }), typeRemoval('a.b.C'), typeRemoval('a.b.D'))
  expect(notes).toContain('com.acme.Lamp: glow(), hum()')
  expect(notes).toContain('a.b: C, D')
})

test('never pass a failure off as no changes', () => {
  const error = { message: 'The build failed.' }
  expect(renderReleaseNotes(pullRequest([], { error }))).toContain('could not be checked')
  expect(renderReleaseNotes(pullRequest([lamp([], { error })]))).toContain('could not be checked')
  expect(notesOf()).toContain('None.')
})
