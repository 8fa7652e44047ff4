// The Code attribute (JVMS 4.7.3) and its instructions (JVMS 6.5).
import type { Cursor } from '../parse/attributes.js'
import { Tag } from '../parse/constant-pool.js'
import type { Body, Handler, Link, Step } from './model.js'

const Op = {
  ldc: 18,
  ldcW: 19,
  iinc: 132,
  firstIf: 153,
  lastIf: 166,
  goto: 167,
  tableswitch: 170,
  lookupswitch: 171,
  firstReturn: 172,
  lastReturn: 177,
  getstatic: 178,
  putstatic: 179,
  putfield: 181,
  invokedynamic: 186,
  new: 187,
  anewarray: 189,
  athrow: 191,
  checkcast: 192,
  instanceof: 193,
  wide: 196,
  multianewarray: 197,
  ifnull: 198,
  ifnonnull: 199,
  gotoW: 200,
  last: 201,
} as const

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at)

/** By opcode, the bytes that follow it. The switches and `wide` have no fixed length. */
const operandBytes = new Uint8Array(256)
for (const op of [16, 18, ...range(21, 25), ...range(54, 58), 169, 188]) operandBytes[op] = 1
for (const op of [17, 19, 20, 132, ...range(153, 168), ...range(178, 184), 187, 189, 192, 193, 198, 199])
  operandBytes[op] = 2
operandBytes[Op.multianewarray] = 3
for (const op of [185, 186, 200, 201]) operandBytes[op] = 4

const namesLink = new Set<number>([
  Op.ldcW,
  ...range(Op.getstatic, Op.new),
  Op.anewarray,
  Op.checkcast,
  Op.instanceof,
  Op.multianewarray,
])

/** `linksOf` gives what the constant at an index links to: for a lambda, the method that holds its code. */
export function readBody(code: Cursor, linksOf: (index: number) => readonly Link[]): Body {
  const { pool } = code
  code.skip(4)
  const length = code.u4()
  const start = code.skip(length)
  const bytes = pool.bytes.subarray(start, start + length)
  const cutShort = () => pool.malformed('an instruction is cut short')
  const int = (at: number) => {
    if (at + 4 > length) throw cutShort()
    return bytes.readInt32BE(at)
  }
  const steps: Step[] = []

  /** Returns where the next instruction starts. */
  function readSwitch(at: number, isTable: boolean): number {
    const table = (at + 4) & ~3
    const [cases, stride] = isTable ? [int(table + 8) - int(table + 4) + 1, 4] : [int(table + 4), 8]
    const end = table + (isTable ? 12 : 8) + cases * stride
    if (cases < 0 || end > length) throw cutShort()
    const offsets = Array.from({ length: cases }, (_, index) => int(table + 12 + index * stride))
    steps.push({ at, kind: 'jump', targets: [...new Set([int(table), ...offsets])].map((by) => at + by) })
    return end
  }

  function readConstant(at: number, op: number, index: number): void {
    if (pool.tag(index) === Tag.string) steps.push({ at, kind: 'text', text: String(pool.constant(index)) })
    const links = linksOf(index)
    if (links.length > 0)
      steps.push({ at, kind: 'link', links, op, writes: op === Op.putstatic || op === Op.putfield })
  }

  for (let at = 0, next = 0; at < length; at = next) {
    const op = bytes[at] ?? 0
    next = at + 1 + (op === Op.wide ? (bytes[at + 1] === Op.iinc ? 5 : 3) : (operandBytes[op] ?? 0))
    if (op > Op.last) throw pool.malformed(`it has the unknown instruction ${op}`)
    if (next > length) throw cutShort()
    if (op === Op.ldc) readConstant(at, op, bytes[at + 1] ?? 0)
    else if (namesLink.has(op)) readConstant(at, op, bytes.readUInt16BE(at + 1))
    else if (op === Op.tableswitch || op === Op.lookupswitch) next = readSwitch(at, op === Op.tableswitch)
    else if (op === Op.goto) steps.push({ at, kind: 'jump', targets: [at + bytes.readInt16BE(at + 1)] })
    else if (op === Op.gotoW) steps.push({ at, kind: 'jump', targets: [at + int(at + 1)] })
    else if (isIf(op)) steps.push({ at, kind: 'jump', targets: [next, at + bytes.readInt16BE(at + 1)] })
    else if (op >= Op.firstReturn && op <= Op.lastReturn) steps.push({ at, kind: 'return' })
    else if (op === Op.athrow) steps.push({ at, kind: 'throw' })
  }
  return { steps, handlers: code.list(() => readHandler(code)).flat() }
}

function isIf(op: number): boolean {
  return (op >= Op.firstIf && op <= Op.lastIf) || op === Op.ifnull || op === Op.ifnonnull
}

function readHandler(code: Cursor): Handler[] {
  const [start, end, target, type] = [code.u2(), code.u2(), code.u2(), code.u2()]
  return type === 0 ? [] : [{ start, end, target, catches: code.pool.name(type) }]
}
