// Which files a build reads, told by their access times. With Linux's default mount option, `relatime`, the first read
// of a file whose access time is older than its content sets that time, and later reads leave it.
import { lstatSync, readdirSync, readFileSync, utimesSync, type Stats } from 'node:fs'
import { setTimeout } from 'node:timers/promises'

/** When each file was first read or each folder listed: `Infinity` if never. One that cannot be watched is absent. */
export type FirstReads = ReadonlyMap<string, number>

/** File times advance in steps of up to 10 ms. */
const tickMilliseconds = 12

/** Call the result when the build has ended. */
export async function watchReads(paths: readonly string[]): Promise<() => FirstReads> {
  // Windows updates access times up to an hour late.
  const probe = process.platform === 'win32' ? undefined : paths.find(reset)
  if (probe === undefined || !(await keepsFirstRead(probe))) return () => new Map()
  const watched = paths.filter(reset)
  // A read in the same tick as the reset would not count as the first.
  await setTimeout(tickMilliseconds)
  return () =>
    new Map(
      watched.flatMap((path) => {
        const time = stats(path)?.atimeMs
        return time === undefined ? [] : [[path, time === 0 ? Infinity : time] as const]
      }),
    )
}

/** False under `noatime`, where no read shows, and under `strictatime`, where the last one does. */
async function keepsFirstRead(probe: string): Promise<boolean> {
  const timeAfterRead = async () => {
    await setTimeout(tickMilliseconds)
    if (stats(probe)?.isDirectory()) readdirSync(probe)
    else readFileSync(probe)
    return stats(probe)?.atimeMs
  }
  const first = await timeAfterRead()
  return Boolean(first) && first === (await timeAfterRead())
}

/** A link is read by way of its target, and an empty file may be taken for empty without a read. */
function reset(path: string): boolean {
  const found = stats(path)
  if (!found || !(found.isDirectory() || (found.isFile() && found.size > 0))) return false
  try {
    utimesSync(path, 0, found.mtimeMs / 1000)
    return true
  } catch {
    // Only the owner may set times, and in a container job that is another user.
    return false
  }
}

function stats(path: string): Stats | undefined {
  return lstatSync(path, { throwIfNoEntry: false })
}
