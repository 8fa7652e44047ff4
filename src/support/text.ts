/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, else the fallback encoding. */
export function decodeText(bytes: Uint8Array, fallback = 'windows-1252'): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return decode(bytes, 'utf-16le')
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return decode(bytes, 'utf-16be')
  const text = decode(bytes, 'utf-8')
  // If some characters beyond ASCII did decode, the file is UTF-8 with a stray byte, and not in the fallback
  // encoding.
  return text.includes('\ufffd') && !/[\u0080-\ufffc]/.test(text) ? decode(bytes, fallback) : text
}

function decode(bytes: Uint8Array, encoding: string): string {
  // Unless it streams, Node 20 reads windows-1252 as Latin-1.
  const decoder = new TextDecoder(encoding)
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}

/** 12,345. Unlike toLocaleString, it does not spend 20 ms on loading locale data. */
export function numeral(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',')
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${numeral(count)} ${count === 1 ? noun : nouns}`
}

/** "a, b, c and 2 more" */
export function firstOf(texts: readonly string[], count: number, separator = ', '): string {
  const rest = texts.length - count
  return texts.slice(0, count).join(separator) + (rest > 0 ? ` and ${numeral(rest)} more` : '')
}
