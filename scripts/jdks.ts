import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const usualFolders = [
  '/usr/lib/jvm',
  '/Library/Java/JavaVirtualMachines',
  'C:\\Program Files\\Eclipse Adoptium',
]

/** The JDKs installed here, newest first. setup-java announces its own as JAVA_HOME_21_X64 and the like. */
export function installedJdks(): { home: string; version: number }[] {
  const announced = Object.entries(process.env).flatMap(([name, home]) =>
    name.startsWith('JAVA_HOME') && home ? [home] : [],
  )
  const found = usualFolders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)))
    .flatMap((home) => [home, join(home, 'Contents', 'Home')])
  return [...announced, ...found]
    .filter((home) => existsSync(join(home, 'lib', 'ct.sym')) && existsSync(join(home, 'release')))
    .map((home) => {
      const version = /JAVA_VERSION="(\d+)/.exec(readFileSync(join(home, 'release'), 'utf8'))?.[1]
      return { home, version: Number(version) }
    })
    .sort((a, b) => b.version - a.version)
}
