/** A class file with abstract no-argument methods and no code, which is all that a hierarchy needs. */
export function classBytes(shape: {
  name: string
  isInterface: boolean
  supertypes: readonly string[]
  methods: readonly string[]
}): Buffer {
  const pool: Buffer[] = []
  const words = (...values: number[]) => Buffer.from(values.flatMap((value) => [value >> 8, value & 0xff]))
  const text = (value: string) =>
    pool.push(Buffer.concat([Buffer.of(1), words(value.length), Buffer.from(value)]))
  const type = (name: string) => pool.push(Buffer.concat([Buffer.of(7), words(text(name))]))

  const [publicAbstract, publicInterface, publicNative] = [0x0401, 0x0601, 0x0101]
  const superclass = (shape.isInterface ? undefined : shape.supertypes[0]) ?? 'java/lang/Object'
  const interfaces = shape.isInterface ? shape.supertypes : []
  const descriptor = text('()V')
  const body = words(
    shape.isInterface ? publicInterface : publicAbstract,
    type(shape.name),
    type(superclass),
    interfaces.length,
    ...interfaces.map(type),
    0,
    shape.methods.length,
    ...shape.methods.flatMap((name) => [
      shape.isInterface ? publicAbstract : publicNative,
      text(name),
      descriptor,
      0,
    ]),
    0,
  )
  return Buffer.concat([words(0xcafe, 0xbabe, 0, 52, pool.length + 1), ...pool, body])
}
