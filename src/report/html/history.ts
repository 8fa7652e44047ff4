import type { Release, ReleaseHistory } from '../../model/history.js'
import { plainText } from '../content/document.js'
import { historyHead, historyRemarks, historyVerdict, stateOf, suggestionBlocks } from '../content/history.js'
import { violationBlocks } from '../content/side-notes.js'
import { blocksHtml, toneMarks } from './blocks.js'
import { browsable } from './browsing.js'
import { changeTree, countsHtml } from './change-tree.js'
import { markup, type Markup } from './markup.js'
import { page } from './page.js'

export function historyHtml(history: ReleaseHistory): string {
  const { releases } = history
  const changes = releases.flatMap((release) => release.changes)
  return page(`${history.name}: ${plainText(historyVerdict(history).line)}`, [
    markup`<header>
      ${blocksHtml(historyHead(history))}
      ${releases.length > 0 && markup`<ol class="timeline" aria-label="Timeline">${releases.map(stopHtml)}</ol>`}
      ${blocksHtml([...historyRemarks(history), ...suggestionBlocks(history)])}
    </header>`,
    browsable(
      changes,
      releases.toReversed().map((release) => releaseHtml(release, changes.length)),
    ),
  ])
}

function anchorOf({ version }: Release): string {
  return `release-${version.replace(/[^\w.-]/g, (character) => `~${character.charCodeAt(0)}`)}`
}

function stopHtml(release: Release): Markup {
  const { tone, text } = stateOf(release)
  return markup`<li class="${tone}"><a href="#${anchorOf(release)}">
    <span class="stop" aria-hidden="true"><span class="sign">${toneMarks[tone]}</span></span>
    <b>${release.version}</b><small>${release.allowedLevel}</small><small>${text}</small>
  </a></li>`
}

function releaseHtml(release: Release, changeCount: number): Markup {
  const { version, baselineVersion, allowedLevel, level, changes, violations = [], error } = release
  const { tone, text } = stateOf(release)
  const bump = error
    ? error.message
    : `A ${allowedLevel} release. Its changes since ${baselineVersion} need a ${level}.`
  return markup`<details class="release ${tone}" id="${anchorOf(release)}" data-group="${version}">
    <summary><h2>${version}</h2> after ${baselineVersion} · <span class="state">${text}</span>${countsHtml(changes)}</summary>
    <p>${bump}</p>${blocksHtml(violationBlocks(violations, Infinity))}${changeTree(changes, version, { changeCount })}
  </details>`
}
