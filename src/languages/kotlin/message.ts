import { PbfReader } from 'pbf'

const VARINT = 0
const BYTES = 2

/**
 * A protobuf message, read by field number. A nested message is decoded only when asked for.
 * Reading stops at the first fault, so what is broken looks absent.
 */
export class Message {
  private readonly fields = new Map<number, (number | Uint8Array)[]>()

  constructor(bytes: Uint8Array) {
    const reader = new PbfReader(bytes)
    try {
      for (let field = reader.nextField(); field !== 0; field = reader.nextField()) {
        if (reader.type === VARINT) this.add(field, reader.readVarint())
        else if (reader.type === BYTES) this.add(field, reader.readBytes())
      }
    } catch {
      // pbf throws on an overlong number or an unknown wire type.
    }
  }

  private add(field: number, value: number | Uint8Array): void {
    const values = this.fields.get(field)
    if (values) values.push(value)
    else this.fields.set(field, [value])
  }

  number(field: number): number | undefined {
    return this.fields.get(field)?.findLast((value) => typeof value === 'number')
  }

  /** Packed or not. */
  numbers(field: number): number[] {
    return (this.fields.get(field) ?? []).flatMap((value) =>
      typeof value === 'number' ? value : unpack(value),
    )
  }

  message(field: number): Message | undefined {
    return this.messages(field).at(-1)
  }

  messages(field: number): Message[] {
    return (this.fields.get(field) ?? []).flatMap((value) =>
      typeof value === 'number' ? [] : new Message(value),
    )
  }
}

function unpack(bytes: Uint8Array): number[] {
  const reader = new PbfReader(bytes)
  const numbers: number[] = []
  try {
    while (reader.pos < reader.length) numbers.push(reader.readVarint())
  } catch {
    // As for a message.
  }
  return numbers
}

/** Splits off a message that is written with its length in front. */
export function splitDelimited(bytes: Uint8Array): [first: Message, rest: Message] | undefined {
  const reader = new PbfReader(bytes)
  try {
    const first = reader.readBytes()
    return reader.pos <= bytes.length
      ? [new Message(first), new Message(bytes.subarray(reader.pos))]
      : undefined
  } catch {
    return undefined
  }
}
