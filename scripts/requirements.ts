// The programs that jargate and its tests need, and how to get them.
import spawn from 'cross-spawn'
import { actionlintHome, findActionlint } from './actionlint.js'
import { findChromium } from './chromium.js'
import { installedJdks } from './jdks.js'

interface Requirement {
  readonly name: string
  readonly isMet: () => boolean
  /** False if this machine has no means to install it. */
  readonly install: () => boolean
}

const runs = (program: string, ...args: string[]) => spawn.sync(program, args).status === 0

export const javac: Requirement = {
  name: 'a JDK, 17 or later, on PATH',
  isMet: () => runs('javac', '--release', '17', '-version'),
  install: fromDebian('openjdk-17-jdk-headless', 'default-jdk-headless'),
}

export const toCompare: Requirement[] = [
  javac,
  { name: 'Maven', isMet: () => runs('mvn', '--version'), install: fromDebian('maven') },
]

export const toTest: Requirement[] = [
  ...toCompare,
  { name: 'git', isMet: () => runs('git', '--version'), install: fromDebian('git') },
  { name: 'Gradle', isMet: () => runs('gradle', '--version'), install: fromDebian('gradle') },
  {
    name: 'Chromium, on PATH or named by CHROMIUM',
    isMet: () => runs(findChromium() ?? 'chromium', '--version'),
    install: fromDebian('chromium', 'chromium-browser'),
  },
  {
    name: 'a JDK, 25 or later, in its usual folder or in a variable such as JAVA_HOME_25',
    isMet: () => installedJdks().some(({ version }) => version >= 25),
    install: fromDebian('openjdk-25-jdk-headless', 'temurin-25-jdk'),
  },
  {
    name: 'actionlint, on PATH',
    isMet: () => runs(findActionlint(), '-version'),
    install: () =>
      runs(
        'micromamba',
        'create',
        '--yes',
        '--prefix',
        actionlintHome,
        '--channel',
        'conda-forge',
        'actionlint',
      ),
  },
]

function aptGet(...args: string[]): boolean {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '--yes', ...args]
  return process.getuid?.() === 0 ? runs('env', ...command) : runs('sudo', '--non-interactive', ...command)
}

/** Installs the first of these packages that exists. */
function fromDebian(...packages: string[]) {
  return () => {
    aptGet('update')
    return packages.some((candidate) => aptGet('install', '--no-install-recommends', candidate))
  }
}

function meet({ name, isMet, install }: Requirement): boolean {
  if (isMet()) return true
  console.error(`Installing ${name}`)
  return install() && isMet()
}

/** Installs what is missing, or names it and ends the process. */
export function ensure(requirements: readonly Requirement[]): void {
  const missing = requirements.filter((requirement) => !meet(requirement))
  if (missing.length === 0) return
  console.error(
    'These are needed, and neither apt-get nor micromamba could install them. Install them and run again:',
  )
  for (const { name } of missing) console.error(`  - ${name}`)
  process.exit(1)
}
