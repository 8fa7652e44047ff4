import picocolors from 'picocolors'
import { notShown, placeName, plainText, type Block, type Inline, type Line } from '../content/document.js'
import { diffLine, listing, type ListingLine } from '../content/listing.js'
import { inertInLog, printable } from '../content/printable.js'

type Colours = ReturnType<typeof picocolors.createColors>

export function layOutText(blocks: readonly Block[], colour: boolean): string {
  const lines = linesOf(blocks, picocolors.createColors(colour))
  return inertInLog(`${lines.map((line) => line.trimEnd()).join('\n')}\n`)
}

/** A listing, an output or a list follows the line that introduces it, with no blank line between. */
function linesOf(blocks: readonly Block[], colours: Colours): string[] {
  return blocks.flatMap((block, index) => {
    const previous = blocks[index - 1]
    const hangs = ['changes', 'output', 'list'].includes(block.kind) && previous?.kind === 'paragraph'
    const continues = block.kind === 'paragraph' && previous?.kind === 'verdict'
    const lines = blockLines(block, colours)
    return !previous || hangs || continues ? lines : ['', ...lines]
  })
}

function blockLines(block: Block, colours: Colours): string[] {
  const text = (line: Line) => inline(line, colours)
  switch (block.kind) {
    case 'verdict': {
      const { red, yellow, green, bold } = colours
      const marks = { bad: red('✖'), warning: yellow('!'), good: green('✔'), unknown: yellow('?') }
      return [bold(`${marks[block.tone]} ${printable(plainText(block.line))}`)]
    }
    case 'heading':
      return [colours.bold(colours.underline(text(block.line)))]
    case 'paragraph':
      return [text(block.line) + (block.rule ? `  ${colours.dim(`[${printable(block.rule)}]`)}` : '')]
    case 'warnings':
      return block.lines.map((line) => `${colours.yellow('Warning:')} ${text(line)}`)
    case 'list':
      return block.items.map((item) => `  - ${text(item)}`)
    case 'table':
      return tableLines([block.head.map((title) => [title]), ...block.rows], colours)
    case 'output':
    case 'java':
      return block.lines.map((line) => `  ${colours.dim('│')} ${printable(line)}`)
    case 'yaml':
      return block.lines.map(printable)
    case 'changes': {
      const lines = listing(block.entries, { nameModules: block.nameModules, fullNames: block.prominent })
      const closing = [notShown(block.omitted, 'change'), ...block.advice].filter(({ length }) => length)
      return [...lines.map((line) => listingLine(line, colours)), ...closing.map((line) => `  ${text(line)}`)]
    }
    case 'fold':
      return [colours.bold(`── ${text(block.summary)}`), '', ...linesOf(block.blocks, colours)]
  }
}

function listingLine(line: ListingLine, { cyan, red, green, yellow, dim }: Colours): string {
  const paint = { module: cyan, context: String, removed: red, added: green, changed: yellow, remark: dim }
  const place = line.location ? `  ${dim(printable(placeName(line.location)))}` : ''
  return `  ${paint[line.role](printable(diffLine(line)))}${place}`
}

function tableLines(rows: readonly (readonly Line[])[], colours: Colours): string[] {
  const widthOf = (cell: Line) => printable(plainText(cell)).length
  const widths: number[] = []
  for (const row of rows)
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, widthOf(cell))
  const padded = (cell: Line, column: number) =>
    inline(cell, colours) + ' '.repeat(Math.max(0, Math.min(widths[column] ?? 0, 80) - widthOf(cell)))
  return rows.map((row) => `  ${row.map(padded).join('  ')}`)
}

function inline(line: Line, colours: Colours): string {
  return line.map((piece) => pieceText(piece, colours)).join('')
}

function pieceText(piece: Inline, colours: Colours): string {
  if (typeof piece === 'string') return printable(piece.replace(/[\t\r\n]+/g, ' '))
  if (piece.kind === 'strong') return colours.bold(inline(piece.line, colours))
  const text = printable(plainText([piece]))
  return piece.kind === 'code' ? colours.cyan(text) : text
}
