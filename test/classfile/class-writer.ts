// Writes class files that no compiler would.

export const u2 = (...values: number[]) => Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]))

/** Adds a string to the constant pool and returns its index. */
export type Intern = (text: string | Buffer) => number

type Attributes = Record<string, (intern: Intern, type: Intern) => Buffer>

interface Member {
  access?: number
  name?: string | Buffer
  descriptor?: string
  attributes?: Attributes
}

interface Shape {
  name?: string
  major?: number
  access?: number
  attributes?: Attributes
  /** How often the field is declared. */
  copies?: number
  field?: Member
  method?: Member
}

export function rawClass({
  name = 'acme/Lamp',
  major = 52,
  access = 0x21,
  attributes = {},
  copies = 1,
  field,
  method,
}: Shape = {}) {
  const pool: Buffer[] = []
  const intern: Intern = (text) =>
    pool.push(Buffer.concat([Buffer.of(1), u2(Buffer.byteLength(text)), Buffer.from(text)]))
  const type: Intern = (text) => pool.push(Buffer.concat([Buffer.of(7), u2(intern(text))]))
  const table = (entries: Attributes) => [
    u2(Object.keys(entries).length),
    ...Object.entries(entries).flatMap(([attribute, write]) => {
      const content = write(intern, type)
      return [u2(intern(attribute), content.length >> 16, content.length & 0xffff), content]
    }),
  ]
  const header = u2(access, type(name), type('java/lang/Object'), 0)
  const member = ({ access = 1, name = 'watts', descriptor = 'I', attributes = {} }: Member) =>
    Buffer.concat([u2(access, intern(name), intern(descriptor)), ...table(attributes)])
  const fields = field ? Array<Buffer>(copies).fill(member(field)) : []
  const methods = method ? [member(method)] : []
  const rest = [header, u2(fields.length), ...fields, u2(methods.length), ...methods, ...table(attributes)]
  return Buffer.concat([u2(0xcafe, 0xbabe, 3, major, pool.length + 1), ...pool, ...rest])
}

export function withSignature(text: string) {
  return rawClass({
    field: { descriptor: 'Ljava/util/List;', attributes: { Signature: (intern) => u2(intern(text)) } },
  })
}

/** Its annotation has a value of arrays within arrays. */
export function withNestedAnnotation(depth: number) {
  const annotations = (intern: Intern) =>
    Buffer.concat([
      u2(1, intern('Lacme/Mark;'), 1, intern('value')),
      Buffer.from('[\0\x01'.repeat(depth) + 's'),
      u2(intern('x')),
    ])
  return rawClass({ field: { attributes: { RuntimeInvisibleAnnotations: annotations } } })
}
