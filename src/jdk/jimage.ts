// lib/modules, the JDK's own classes. The format is internal, so whatever is unexpected counts as "not found".
import { readClass } from '../classfile/class-file.js'
import { openRanges, type FileRanges } from '../archive/file-ranges.js'
import type { ClassLookup } from '../classfile/model.js'
import { packageOf } from '../classfile/names.js'

const MAGIC = 0xcafedada
const headerLength = 28
const hashMultiplier = 0x01000193
const Attribute = {
  module: 1,
  folder: 2,
  base: 3,
  extension: 4,
  offset: 5,
  compressedSize: 6,
  size: 7,
} as const

export function openJimage(path: string): ClassLookup | undefined {
  const image = openImage(openRanges(path, path))
  return (
    image && {
      find(name) {
        for (const module of image.modulesOf(packageOf(name))) {
          const entry = `/${module}/${name.replaceAll('.', '/')}.class`
          const bytes = image.resource(entry)
          if (bytes) return readClass(bytes, { label: path, entry })
        }
        return undefined
      },
    }
  )
}

/** The index is a perfect hash table, so a look-up is a few small reads and nothing is loaded up front. */
function openImage(file: FileRanges) {
  const header = file.read(0, headerLength)
  if (header.length < headerLength) return undefined
  const littleEndian = header.readUInt32LE() === MAGIC
  const int = (bytes: Buffer, at = 0) =>
    bytes.length < at + 4 ? 0 : littleEndian ? bytes.readInt32LE(at) : bytes.readInt32BE(at)
  const slots = int(header, 16)
  if (int(header) >>> 0 !== MAGIC || int(header, 4) >>> 16 !== 1 || slots <= 0) return undefined
  const offsets = headerLength + slots * 4
  const locations = offsets + slots * 4
  const strings = locations + int(header, 20)
  const data = strings + int(header, 24)

  function text(offset = 0): string {
    const bytes = file.read(strings + offset, 256)
    return bytes.toString('utf8', 0, bytes.indexOf(0))
  }

  function resource(name: string): Buffer | undefined {
    const redirect = int(file.read(headerLength + (hash(name, hashMultiplier) % slots) * 4, 4))
    if (redirect === 0) return undefined
    const slot = redirect < 0 ? -1 - redirect : hash(name, redirect) % slots
    const location = readLocation(file.read(locations + (int(file.read(offsets + slot * 4, 4)) >>> 0), 64))
    const path = [Attribute.module, Attribute.folder, Attribute.base].map((kind) => text(location[kind]))
    const extension = text(location[Attribute.extension])
    const found = `/${path.filter(Boolean).join('/')}${extension && `.${extension}`}`
    if (found !== name || location[Attribute.compressedSize]) return undefined
    return file.read(data + (location[Attribute.offset] ?? 0), location[Attribute.size] ?? 0)
  }

  /** A package's resource holds pairs of flags and a module's name. */
  function modulesOf(packageName: string): string[] {
    const pairs = resource(`/packages/${packageName}`) ?? Buffer.alloc(0)
    return Array.from({ length: pairs.length / 8 }, (_, index) => text(int(pairs, index * 8 + 4) >>> 0))
  }

  return { resource, modulesOf }
}

function hash(name: string, seed: number): number {
  return Buffer.from(name).reduce((value, byte) => Math.imul(value, hashMultiplier) ^ byte, seed) & 0x7fffffff
}

/** Values by the kind of attribute. Each starts with a byte for its kind and length; kind 0 ends the run. */
function readLocation(bytes: Buffer): number[] {
  const values: number[] = []
  for (let at = 0, head = bytes[0] ?? 0; head >> 3 !== 0; head = bytes[at] ?? 0) {
    const end = at + 2 + (head & 7)
    values[head >> 3] = bytes.subarray(at + 1, end).reduce((value, byte) => value * 256 + byte, 0)
    at = end
  }
  return values
}
