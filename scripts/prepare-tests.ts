// Installs what the tests need, or names it. After this the tests run without a network.
import spawn from 'cross-spawn'
import tools from '../test/tools.json' with { type: 'json' }
import { installedJdks } from './jdks.js'
import { fetchPlugins, fetchTool } from './maven-tools.js'

interface Requirement {
  readonly name: string
  readonly isMet: () => boolean
  /** Debian packages that meet it, best first. */
  readonly packages: readonly string[]
}

const runs = (program: string, ...args: string[]) => spawn.sync(program, args).status === 0

const requirements: Requirement[] = [
  { name: 'git', isMet: () => runs('git', '--version'), packages: ['git'] },
  {
    name: 'a JDK, 17 or later, on PATH',
    isMet: () => runs('javac', '--release', '17', '-version'),
    packages: ['openjdk-17-jdk-headless', 'default-jdk-headless'],
  },
  { name: 'Maven', isMet: () => runs('mvn', '--version'), packages: ['maven'] },
  { name: 'Gradle', isMet: () => runs('gradle', '--version'), packages: ['gradle'] },
  {
    name: 'a JDK, 21 or later, in its usual folder or in a variable such as JAVA_HOME_25',
    isMet: () => installedJdks().some(({ version }) => version >= 21),
    packages: ['openjdk-25-jdk-headless', 'openjdk-21-jdk-headless'],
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

const missing = requirements.filter((requirement) => !requirement.isMet() && !install(requirement))
if (missing.length > 0) {
  console.error('The tests need these, and apt-get could not install them. Install them and run again:')
  for (const { name } of missing) console.error(`  - ${name}`)
  process.exit(1)
}

for (const [name, artifacts] of Object.entries(tools.libraries)) fetchTool(name, artifacts)
fetchPlugins(tools.plugins)
