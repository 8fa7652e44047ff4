// The browser of the screenshots and of the HTML report's tests. It opens local files only.
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import type { Browser } from 'puppeteer-core'

/** The program that CHROMIUM names, or else the first on PATH. */
export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  )
  return process.env.CHROMIUM || onPath.find((path) => existsSync(path))
}

export async function launchChromium(): Promise<Browser> {
  const executablePath = findChromium()
  if (!executablePath) throw new Error('Chromium is not on PATH. Install it, or name it in CHROMIUM.')
  const { launch } = await import('puppeteer-core')
  return launch({
    executablePath,
    pipe: true,
    timeout: 120_000,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--host-resolver-rules=MAP * ~NOTFOUND',
      '--disable-lcd-text',
      // The sandbox cannot start as root, nor on GitHub's Ubuntu runners.
      ...(process.getuid?.() === 0 || process.env.CI ? ['--no-sandbox'] : []),
    ],
  })
}
