import type { Archive } from './archive.js'

/** The main attributes, with lower-case names. */
export function readManifest(archive: Archive): ReadonlyMap<string, string> {
  const name = archive.names.find((candidate) => /^META-INF\/MANIFEST\.MF$/i.test(candidate))
  // Lines wrap at 72 bytes, even in the middle of a character, so they are joined before they are decoded.
  const raw = name === undefined ? '' : (archive.read(name)?.toString('latin1') ?? '')
  const [main = ''] = raw.replace(/\r\n?/g, '\n').split('\n\n', 1)
  const text = new TextDecoder().decode(Buffer.from(main.replaceAll('\n ', ''), 'latin1'))
  const attributes = new Map<string, string>()
  for (const [, key = '', value = ''] of text.matchAll(/^([\w-]+):(.*)$/gm))
    attributes.set(key.toLowerCase(), value.trim())
  return attributes
}
