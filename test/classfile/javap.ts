import { spawnSync } from 'node:child_process'
import type { ClassFile, Element } from '../../src/classfile/model.js'
import { quickJvm } from '../support/java.js'

const line = (kind: string, descriptor: string, access: number, signature = '-') =>
  `${kind} ${descriptor} ${access} ${signature}`

/** A line for the class and for each member, with what both we and javap can say of it. */
export function outline(file: ClassFile) {
  const member = (info: Element & { descriptor: string }, extra: string) =>
    `${line(info.name, info.descriptor, info.access, info.signature)} ${extra}`
  return [
    `${line(file.name, file.superName ?? '-', file.access, file.signature)} ${file.interfaces.length}`,
    ...file.fields.map((field) => member(field, `${field.constant !== undefined}`)),
    ...file.methods.map((method) => member(method, `${method.exceptions.join()} ${method.line}`)),
  ]
}

export function javapOutlines(javap: string, names: readonly string[], classpath = '.') {
  const flags = [...quickJvm, '-Dfile.encoding=UTF-8', '-Dstdout.encoding=UTF-8'].map((flag) => `-J${flag}`)
  const run = spawnSync(javap, [...flags, '-v', '-p', '-cp', classpath, ...names], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  if (run.status !== 0) throw new Error(`javap failed: ${run.error?.message ?? run.stderr}`)
  return run.stdout
    .replaceAll('\r\n', '\n')
    .split(/^Classfile /m)
    .slice(1)
    .map(parseClass)
}

function parseClass(text: string) {
  const [, head, body, tail] = /^(.*?)\nConstant pool:.*?\n\{\n(.*?)\n?\}\n(?=\S|$)(.*)$/s.exec(text)!
  const flags = (part: string) => parseInt(/^ +flags: \(0x(\w+)\)/m.exec(part)![1], 16)
  const signature = (part: string, indent: number) =>
    new RegExp(`^ {${indent}}Signature: #\\d+ +// (.*)$`, 'm').exec(part)?.[1]
  const type = (key: string) =>
    new RegExp(`${key}: #\\d+ +// "?([^"\\n]*)`).exec(head)?.[1].replaceAll('/', '.')
  const name = type('this_class')!
  const members = body
    .split(/^(?=  \S.*\n    descriptor: )/m)
    .filter(Boolean)
    .map((part) => {
      const [, declaration, descriptor] = /^(.*)\n    descriptor: (.*)/.exec(part)!
      const declared = /(\S+?)(\(.*)?;$/.exec(declaration)![1]
      const own =
        declared === '{}' ? '<clinit>' : declared === name && descriptor.startsWith('(') ? '<init>' : declared
      const start = line(own, descriptor, flags(part), signature(part, 4))
      if (!descriptor.startsWith('(')) return `${start} ${/^    ConstantValue:/m.test(part)}`
      const exceptions = /^    Exceptions:\n +throws (.*)/m.exec(part)?.[1].replaceAll(' ', '') ?? ''
      const lines = [...part.matchAll(/^ +line (\d+): \d+$/gm)].map(([, number]) => Number(number))
      return `${start} ${exceptions} ${lines.length > 0 ? Math.min(...lines) : undefined}`
    })
  return [
    `${line(name, type('super_class') ?? '-', flags(head), signature(tail, 0))} ${/interfaces: (\d+)/.exec(head)![1]}`,
    ...members,
  ]
}
