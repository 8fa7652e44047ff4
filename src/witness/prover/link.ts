import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { classIn } from '../../classfile/code/references.js'
import { splitDescriptor } from '../../classfile/descriptor.js'
import { Access, has, type ClassFile } from '../../classfile/model.js'
import { readRows, type RunJava } from './jvm.js'

export interface LinkFailure {
  readonly client: string
  readonly error: string
}

/** The references of the classes in `classes-old` that the JVM resolves with the old version and not with the new. */
export async function linkFailures(
  files: readonly ClassFile[],
  folder: string,
  run: RunJava,
): Promise<LinkFailure[]> {
  const lines = [
    ...new Set(files.flatMap((file) => checksOf(file).map((cells) => [file.name, ...cells].join('\t')))),
  ]
  writeFileSync(join(folder, 'references.tsv'), lines.map((line) => `${line}\n`).join(''))
  await run('Link')
  const rows = readRows(join(folder, 'failures.tsv'))
  const failedBefore = new Set(rows.filter(([version]) => version === 'old').map(([, line]) => line))
  return rows
    .filter(([, line]) => !failedBefore.has(line))
    .map(([, line, error = '']) => ({
      client: lines[Number(line)]?.split('\t')[0] ?? '',
      error: firstLines(error),
    }))
}

function checksOf(file: ClassFile): (string | boolean)[][] {
  const code = file.bytecode?.code() ?? []
  const all = code.flatMap((each) => each.references)
  const references = all.map((each) => [
    each.operation,
    each.owner,
    each.name,
    each.descriptor,
    each.onInterface,
    each.isHandle,
  ])
  // A call selects its method by the object's class, which may be the witness's own or one of its lambdas'.
  const calls = all.filter(
    ({ operation }) => operation === 'invokevirtual' || operation === 'invokeinterface',
  )
  const selections = calls.flatMap(({ name, descriptor }) => [
    ...(has(file, Access.abstract) ? [] : [['select', file.name, name, descriptor, false, false]]),
    ...all
      .filter((each) => each.operation === 'lambda' && each.name === name && each.descriptor !== descriptor)
      .map(({ owner }) => ['select', owner, name, descriptor, true, false]),
  ])
  const widenings = file.methods.flatMap(({ descriptor }, index) => {
    const [from, to] = [code[index]?.returned ?? '', splitDescriptor(descriptor).result].map(classIn)
    return from && to && from !== to ? [['widen', from, to, '', false, false]] : []
  })
  return [['verify', file.name, '', '', false, false], ...references, ...selections, ...widenings]
}

/** A `VerifyError` goes on with a dump of the frame. Messages also name class loaders by their addresses. */
function firstLines(error: string): string {
  const [start = ''] = error.split(/\n\s*Current Frame:/)
  return start
    .replace(/\nException Details:[^]*Reason:\s*/, ': ')
    .replace(/ \([^()]*\bunnamed module[^()]*\)|,? from class \S+ \(.*|, from unnamed module.*/g, '')
    .replace(/ ?@(0x)?[\da-f]{6,}/g, '')
    .trim()
}
