import type { Message } from './message.js'

/** Class names come as `com/acme/Lamp.Plug`. */
export type Strings = (index: number) => string

const Record = { range: 1, predefined: 2, operation: 3, substring: 4, replace: 5 }
const Operation = { fromInternalName: 1, fromDescriptor: 2 }

const words = (prefix: string, text: string) => text.split(' ').map((word) => prefix + word)

/** The format fixes this order. */
const predefined = [
  ...words('kotlin/', 'Any Nothing Unit Throwable Number Byte Double Float Int Long Short Boolean Char'),
  ...words('kotlin/', 'CharSequence String Comparable Enum Array ByteArray DoubleArray FloatArray IntArray'),
  ...words('kotlin/', 'LongArray ShortArray BooleanArray CharArray Cloneable Annotation'),
  ...words('kotlin/collections/', 'Iterable MutableIterable Collection MutableCollection List MutableList'),
  ...words('kotlin/collections/', 'Set MutableSet Map MutableMap Map.Entry MutableMap.MutableEntry'),
  ...words('kotlin/collections/', 'Iterator MutableIterator ListIterator MutableListIterator'),
]

/** To share text with the constant pool, `d2` holds raw material, and a table says how to make each string. */
export function stringTable(table: Message, d2: readonly string[]): Strings {
  const records: Message[] = []
  for (const record of table.messages(1)) {
    const end = Math.min(d2.length, records.length + (record.number(Record.range) ?? 1))
    while (records.length < end) records.push(record)
  }
  return (index) => {
    const record = records[index]
    const raw = d2[index] ?? ''
    return record ? apply(record, raw) : raw
  }
}

function apply(record: Message, raw: string): string {
  let text = predefined[record.number(Record.predefined) ?? -1] ?? raw
  const [begin, end] = record.numbers(Record.substring)
  if (end !== undefined) text = text.slice(begin, end)
  const [from = 0, to] = record.numbers(Record.replace)
  if (to !== undefined) text = text.split(String.fromCharCode(from)).join(String.fromCharCode(to))
  const operation = record.number(Record.operation)
  if (operation === Operation.fromDescriptor) return text.slice(1, -1).replaceAll('$', '.')
  return operation === Operation.fromInternalName ? text.replaceAll('$', '.') : text
}
