export interface Flag {
  /** What the help calls the value. A flag without one is a switch. */
  readonly value?: string
  readonly choices?: readonly string[]
  /** Its value is a whole number from 1 to 999999. */
  readonly isCount?: boolean
  readonly repeatable?: boolean
  readonly short?: string
  readonly help: string
}

export const explainFormats = ['text', 'markdown', 'json'] as const
export const formats = [...explainFormats, 'html'] as const
export const failOnChoices = ['major', 'minor', 'never'] as const

export type Format = (typeof formats)[number]

const helpFlag = { help: { short: 'h', help: 'Show this help' } } as const

const formatFlag = {
  format: { value: 'FORMAT', choices: formats, help: 'How to print (default: text)' },
} as const

const gateFlags = {
  ...formatFlag,
  preset: { value: 'NAME', help: 'A built-in policy: default, strict, pmd, maven-resolver or jmri' },
  config: { value: 'FILE', help: 'The policy file (default: .github/jargate.yml)' },
  'fail-on': { value: 'LEVEL', choices: failOnChoices, help: 'The lowest level that fails (default: major)' },
  repository: {
    value: 'URL',
    repeatable: true,
    help: 'Where releases are (default: Maven Central or its mirror)',
  },
  prove: { help: 'Have javac and the JVM confirm each break' },
  dependent: {
    value: 'CODE',
    repeatable: true,
    help: 'A JAR, folder or group:artifact that uses the library',
  },
  'release-notes': { value: 'FILE', help: 'Also write release notes, in Markdown' },
  debug: { help: 'Show the stack trace of an unexpected error' },
} as const

const diffFlags = {
  'only-used': { help: 'List, and fail on, only what the dependents use' },
  classpath: { value: 'PATHS', repeatable: true, help: 'Dependencies of both sides' },
  'old-classpath': { value: 'PATHS', repeatable: true, help: 'Dependencies of OLD' },
  'new-classpath': { value: 'PATHS', repeatable: true, help: 'Dependencies of NEW' },
  'old-sources': { value: 'PATHS', repeatable: true, help: 'Source folders or sources JARs of OLD' },
  'new-sources': { value: 'PATHS', repeatable: true, help: 'Source folders or sources JARs of NEW' },
} as const

const checkFlags = {
  'working-directory': { value: 'FOLDER', help: 'Where the build is, and where the paths of inputs start' },
  'build-command': { value: 'COMMAND', help: 'How to build (default: mvnw, mvn, gradlew or gradle)' },
  'full-build': { help: 'Run every plugin, and build every module of both sides' },
  'build-timeout': { value: 'SECONDS', isCount: true, help: 'When to stop a build (default: 3600)' },
  jar: { value: 'FILE', repeatable: true, help: 'A JAR that is built already, or a glob' },
  classpath: { value: 'PATHS', repeatable: true, help: 'Dependencies of a JAR that is built already' },
  artifact: { value: 'GROUP:NAME', help: 'The coordinates, where neither build nor JAR tells them' },
  modules: {
    value: 'NAMES',
    repeatable: true,
    help: 'The modules to check (default: all that are published)',
  },
  baseline: { value: 'RELEASE', help: 'A version, coordinates or a JAR (default: the last release)' },
  base: { value: 'REF', help: 'Answer only for changes that this Git revision does not have' },
  'base-jar': { value: 'FILE', repeatable: true, help: 'A JAR of the base that is built already, or a glob' },
} as const

const historyFlags = {
  last: {
    value: 'COUNT',
    isCount: true,
    help: 'How many of the newest releases (default: 10, or all with --since)',
  },
  since: { value: 'VERSION', help: 'Only releases after this one' },
  ...formatFlag,
  preset: gateFlags.preset,
  config: gateFlags.config,
  'fail-on': gateFlags['fail-on'],
  repository: gateFlags.repository,
  debug: gateFlags.debug,
} as const

export type FlagName = keyof (typeof helpFlag &
  typeof historyFlags &
  typeof gateFlags &
  typeof diffFlags &
  typeof checkFlags)

export interface Command {
  readonly name: 'diff' | 'check' | 'history' | 'explain'
  readonly usage: string
  readonly summary: string
  readonly description: string
  readonly operands: { readonly least: number; readonly most: number }
  readonly flags: Readonly<Record<string, Flag>>
  readonly examples: readonly string[]
}

export const commands: readonly Command[] = [
  {
    name: 'diff',
    usage: 'diff OLD NEW',
    summary: 'Compare two versions of a library',
    description: 'OLD and NEW are each a JAR, a classes folder or group:artifact:version[:classifier].',
    operands: { least: 2, most: 2 },
    flags: { ...gateFlags, ...diffFlags, ...helpFlag },
    examples: [
      'diff lamp-1.4.2.jar target/lamp.jar',
      'diff com.google.guava:guava:32.1.3-jre com.google.guava:guava:33.0.0-jre',
      'diff org.yaml:snakeyaml:1.33 org.yaml:snakeyaml:2.0 --dependent target/classes --only-used',
    ],
  },
  {
    name: 'check',
    usage: 'check',
    summary: 'Build the project in this folder and compare it with its last release',
    description: 'It does what the GitHub Action does, and posts nothing.',
    operands: { least: 0, most: 0 },
    flags: { ...gateFlags, ...checkFlags, ...helpFlag },
    examples: ['check --base origin/main', 'check --jar build/lamp.jar --artifact com.acme:lamp'],
  },
  {
    name: 'history',
    usage: 'history GROUP:ARTIFACT',
    summary: 'Say what the gate would have said of past releases, and suggest a policy',
    description: 'It compares each release with its baseline, and needs no checkout and no build.',
    operands: { least: 1, most: 1 },
    flags: { ...historyFlags, ...helpFlag },
    examples: [
      'history com.google.guava:guava',
      'history com.google.code.gson:gson --since 2.8.0 --format html > gson.html',
    ],
  },
  {
    name: 'explain',
    usage: 'explain [RULE]',
    summary: 'Say what a rule means and how to avoid the break',
    description: 'Without RULE, it lists the rules.',
    operands: { least: 0, most: 1 },
    flags: { format: { ...formatFlag.format, choices: explainFormats }, ...helpFlag },
    examples: ['explain method-removed'],
  },
]
