import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { projectRoot } from '../support/product.js'

export interface Case {
  readonly name: string
  /** The lines between the name and the first section. */
  readonly header: readonly string[]
  /** Java source by section: dep, old, new and client. */
  readonly sections: Readonly<Record<string, string>>
}

const folder = join(projectRoot, 'test/cases')

export function caseFiles() {
  const names = readdirSync(folder).filter((name) => name.endsWith('.cases'))
  return names.sort().map((name) => join(folder, name))
}

export function readCases(files: readonly string[] = caseFiles()): Case[] {
  const blocks = files.flatMap((file) => readFileSync(file, 'utf8').split(/^=== /m).slice(1))
  return blocks.map((block) => {
    const [[name = '', ...header] = [], ...sections] = block
      .split(/^--- /m)
      .map((part) => part.trimEnd().split(/\r?\n/))
    return {
      name,
      header,
      sections: Object.fromEntries(sections.map(([title = '', ...lines]) => [title, lines.join('\n')])),
    }
  })
}

export function formatCase({ name, header, sections }: Case) {
  const body = Object.entries(sections).flatMap(([title, source]) => [`--- ${title}`, source])
  return [`=== ${name}`, ...header, ...body, ''].join('\n')
}

/** The values of all header lines with this key, split at the commas between them. */
export function headerValues({ header }: Case, key: 'expect' | 'changes' | 'near-miss') {
  return header
    .filter((line) => line.startsWith(`${key}:`))
    .flatMap((line) => line.slice(key.length + 1).split(/,(?![^(]*\))/))
    .map((value) => value.trim())
    .filter(Boolean)
}

/** The package that holds a case's library. */
export function packageOf(caseName: string) {
  return `cases.${caseName.replaceAll('-', '_')}`
}
