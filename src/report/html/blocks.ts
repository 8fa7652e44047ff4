// Lays out the blocks that the terminal and the comment show too.
import type { Location } from '../../model/report.js'
import { placeName, type Block, type Inline, type Line, type Tone } from '../content/document.js'
import { asLines, markup, type Content, type Markup } from './markup.js'

export const toneMarks: Readonly<Record<Tone, string>> = { bad: '✕', warning: '!', good: '✓', unknown: '?' }

export function blocksHtml(blocks: readonly Block[]): Content {
  return blocks.map(blockHtml)
}

function blockHtml(block: Block): Content {
  switch (block.kind) {
    case 'verdict':
      return markup`<h1 class="${block.tone}">
        <span class="sign" aria-hidden="true">${toneMarks[block.tone]}</span><span>${lineHtml(block.line)}</span>
      </h1>`
    case 'heading':
      return markup`<h2>${lineHtml(block.line)}</h2>`
    case 'paragraph':
      return markup`<p>${lineHtml(block.line)}</p>`
    case 'warnings':
      return block.lines.map((line) => markup`<p class="notice"><b>Warning:</b> ${lineHtml(line)}</p>`)
    case 'list':
      return markup`<ul>${block.items.map((item) => markup`<li>${lineHtml(item)}</li>`)}</ul>`
    case 'table':
      return tableHtml(
        block.head,
        block.rows.map((row) => row.map(lineHtml)),
      )
    case 'output':
    case 'yaml':
    case 'java':
      return markup`<pre>${asLines(block.lines)}</pre>`
    case 'fold':
      return markup`<details class="fold">
        <summary>${lineHtml(block.summary)}</summary>${blocksHtml(block.blocks)}
      </details>`
    case 'changes':
      // A page lists them by package and type instead.
      return undefined
  }
}

/** At a phone's width a row becomes a card, whose cells take their labels from `data-label`. */
function tableHtml(head: readonly string[], rows: readonly (readonly Content[])[]): Markup {
  const cells = (row: readonly Content[]) =>
    row.map((cell, column) => markup`<td data-label="${head[column]}">${cell}</td>`)
  return markup`<table>
    <thead><tr>${head.map((title) => markup`<th scope="col">${title}</th>`)}</tr></thead>
    <tbody>${rows.map((row) => markup`<tr>${cells(row)}</tr>`)}</tbody>
  </table>`
}

export function lineHtml(line: Line): Content {
  return line.map(pieceHtml)
}

function pieceHtml(piece: Inline): Content {
  if (typeof piece === 'string') return piece.replace(/[\t\r\n]+/g, ' ')
  switch (piece.kind) {
    case 'code':
      return markup`<code>${piece.text}</code>`
    case 'strong':
      return markup`<b>${lineHtml(piece.line)}</b>`
    case 'place':
      return placeHtml(piece.location)
    case 'run':
      return piece.text
  }
}

export function placeHtml(location: Location): Markup {
  return markup`<span class="place">${placeName(location)}</span>`
}
