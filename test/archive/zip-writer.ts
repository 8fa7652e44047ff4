// Writes zip files field by field, for the odd and the broken ones that no library would write.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32, deflateRawSync } from 'node:zlib'
import { tempFolder } from '../support/files.js'

export interface RawEntry {
  name: string | Buffer
  content?: string | Buffer
  method?: number
  flags?: number
  level?: number
  /** These three override the truth. */
  data?: Buffer
  crc?: number
  size?: number
}

interface Options {
  zip64?: boolean
  comment?: string
  /** Overrides the truth. */
  count?: number
}

/** Little-endian numbers, each given with its width in bytes. */
function fields(...pairs: [width: number, value: number][]) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(8)
      bytes.writeBigUInt64LE(BigInt(value))
      return bytes.subarray(0, width)
    }),
  )
}

export function rawZip(entries: RawEntry[], { zip64, comment = '', count = entries.length }: Options = {}) {
  const narrow = (value: number): [number, number] => [4, zip64 ? 0xffffffff : value]
  const body: Buffer[] = []
  const records: Buffer[] = []
  let offset = 0
  for (const { content = '', method = 8, flags = 0, level, ...entry } of entries) {
    const name = Buffer.from(entry.name)
    const { crc = crc32(content), size = Buffer.byteLength(content) } = entry
    const data = entry.data ?? (method === 8 ? deflateRawSync(content, { level }) : Buffer.from(content))
    const extra = zip64 ? fields([2, 1], [2, 24], [8, size], [8, data.length], [8, offset]) : fields()
    const shared = fields(
      [2, 20],
      [2, flags],
      [2, method],
      [4, 0x210000],
      [4, crc],
      narrow(data.length),
      narrow(size),
      [2, name.length],
      [2, extra.length],
    )
    const local = Buffer.concat([fields([4, 0x04034b50]), shared, name, extra, data])
    records.push(
      Buffer.concat([
        fields([4, 0x02014b50], [2, 20]),
        shared,
        fields([6, 0], [4, 0], narrow(offset)),
        name,
        extra,
      ]),
    )
    body.push(local)
    offset += local.length
  }
  const directory = Buffer.concat(records)
  const end64 = fields(
    [4, 0x06064b50],
    [8, 44],
    [4, 0],
    [8, 0],
    [8, count],
    [8, count],
    [8, directory.length],
    [8, offset],
  )
  const locator = fields([4, 0x07064b50], [4, 0], [8, offset + directory.length], [4, 1])
  const shortCount: [number, number] = [2, zip64 ? 0xffff : count & 0xffff]
  const end = fields(
    [4, 0x06054b50],
    [4, 0],
    shortCount,
    shortCount,
    narrow(directory.length),
    narrow(offset),
    [2, comment.length],
  )
  return Buffer.concat([
    ...body,
    directory,
    ...(zip64 ? [end64, locator] : []),
    end,
    Buffer.from(comment, 'latin1'),
  ])
}

export function save(bytes: string | Buffer, name = 'lamp.jar') {
  const path = join(tempFolder('zip'), name)
  writeFileSync(path, bytes)
  return path
}
