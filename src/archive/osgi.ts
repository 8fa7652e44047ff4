// The manifest headers that make a JAR an OSGi bundle (OSGi Core 3.2.4).

export interface Bundle {
  readonly symbolicName: string | undefined
  /** The packages that any bundle can import by their name alone. */
  readonly exports: ReadonlySet<string>
  /** Those of them that Eclipse's directives mark as not meant for others. */
  readonly discouraged: ReadonlySet<string>
}

/** `com.acme;com.acme.spi;version="1.4";uses:="a,b"` has two names, an attribute and a directive. */
interface Clause {
  readonly names: readonly string[]
  readonly directives: ReadonlyMap<string, string>
}

/** Undefined for a plain JAR. */
export function readBundle(manifest: ReadonlyMap<string, string>): Bundle | undefined {
  const symbolicName = clausesOf(manifest.get('bundle-symbolicname'))[0]?.names[0]
  const exported = clausesOf(manifest.get('export-package'))
  if (symbolicName === undefined && exported.length === 0) return undefined
  const open = exported.filter(({ directives }) => !directives.get('mandatory'))
  const discouraged = open.filter(
    ({ directives }) => directives.get('x-internal') === 'true' || directives.has('x-friends'),
  )
  return {
    symbolicName,
    exports: new Set(open.flatMap(({ names }) => names)),
    discouraged: new Set(discouraged.flatMap(({ names }) => names)),
  }
}

function clausesOf(header = ''): Clause[] {
  return splitOutsideQuotes(header, ',').map((clause) => {
    const parts = splitOutsideQuotes(clause, ';')
    const directives = parts.flatMap((part): [string, string][] => {
      const [, name, value = ''] = /^([\w.-]+)\s*:=(.*)$/.exec(part) ?? []
      return name === undefined ? [] : [[name, unquoted(value.trim())]]
    })
    return {
      names: parts.filter((part) => !part.includes('=')).map(unquoted),
      directives: new Map(directives),
    }
  })
}

function splitOutsideQuotes(text: string, separator: string): string[] {
  const parts: string[] = []
  let [start, isQuoted] = [0, false]
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') isQuoted = !isQuoted
    else if (character === '\\' && isQuoted) at++
    else if (character === separator && !isQuoted) {
      parts.push(text.slice(start, at))
      start = at + 1
    }
  }
  return [...parts, text.slice(start)].flatMap((part) => part.trim() || [])
}

function unquoted(text: string): string {
  return text.length > 1 && text.startsWith('"') && text.endsWith('"') ? text.slice(1, -1).trim() : text
}
