// The programs that jargate and its tests need, and how to get them.
import spawn from 'cross-spawn'
import { findChromium } from './chromium.js'
import { installedJdks } from './jdks.js'

interface Requirement {
  readonly name: string
  readonly isMet: () => boolean
  /** Debian packages that meet it, best first. */
  readonly packages: readonly string[]
}

const runs = (program: string, ...args: string[]) => spawn.sync(program, args).status === 0

export const javac: Requirement = {
  name: 'a JDK, 17 or later, on PATH',
  isMet: () => runs('javac', '--release', '17', '-version'),
  packages: ['openjdk-17-jdk-headless', 'default-jdk-headless'],
}

export const toCompare: Requirement[] = [
  javac,
  { name: 'Maven', isMet: () => runs('mvn', '--version'), packages: ['maven'] },
]

export const toTest: Requirement[] = [
  ...toCompare,
  { name: 'git', isMet: () => runs('git', '--version'), packages: ['git'] },
  { name: 'Gradle', isMet: () => runs('gradle', '--version'), packages: ['gradle'] },
  {
    name: 'Chromium, on PATH or named by CHROMIUM',
    isMet: () => runs(findChromium() ?? 'chromium', '--version'),
    packages: ['chromium', 'chromium-browser'],
  },
  {
    name: 'a JDK, 25 or later, in its usual folder or in a variable such as JAVA_HOME_25',
    isMet: () => installedJdks().some(({ version }) => version >= 25),
    packages: ['openjdk-25-jdk-headless', 'temurin-25-jdk'],
  },
]

function aptGet(...args: string[]): boolean {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '--yes', ...args]
  return process.getuid?.() === 0 ? runs('env', ...command) : runs('sudo', '--non-interactive', ...command)
}

function install({ name, isMet, packages }: Requirement): boolean {
  console.error(`Installing ${name}`)
  aptGet('update')
  return packages.some((candidate) => aptGet('install', '--no-install-recommends', candidate)) && isMet()
}

/** Installs what is missing, or names it and ends the process. */
export function ensure(requirements: readonly Requirement[]): void {
  const missing = requirements.filter((requirement) => !requirement.isMet() && !install(requirement))
  if (missing.length === 0) return
  console.error('These are needed, and apt-get could not install them. Install them and run again:')
  for (const { name } of missing) console.error(`  - ${name}`)
  process.exit(1)
}
