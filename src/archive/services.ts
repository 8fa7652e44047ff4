import type { Archive } from './archive.js'

const folder = 'META-INF/services/'

/**
 * The providers that `ServiceLoader` finds on a classpath, by service. Other tools keep files of other forms in the
 * same folder, so only class names count.
 */
export function readServices(archive: Pick<Archive, 'names' | 'read'>): Map<string, string[]> {
  const services = new Map<string, string[]>()
  for (const entry of archive.names) {
    if (!entry.startsWith(folder) || !isClassName(entry.slice(folder.length))) continue
    const lines = (archive.read(entry)?.toString() ?? '').split(/[\r\n]+/)
    const providers = new Set(lines.map((line) => line.replace(/#.*/s, '').trim()).filter(isClassName))
    if (providers.size > 0) services.set(entry.slice(folder.length), [...providers])
  }
  return services
}

function isClassName(text: string): boolean {
  return /^[\w$.\u00a1-\uffff]+$/.test(text)
}
