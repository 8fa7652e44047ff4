import { toolJars } from '../../../scripts/maven-tools.js'

export const compilers = {
  javac: { extension: 'java', mainClass: 'Client', flags: ['-proc:none', '-nowarn'] },
  kotlinc: {
    extension: 'kt',
    mainClass: 'ClientKt',
    flags: ['-no-stdlib', '-nowarn', '-module-name', 'lamp'],
  },
  scalac2: { extension: 'scala', mainClass: 'Client', flags: ['-nowarn'] },
  scalac3: { extension: 'scala', mainClass: 'Client', flags: ['-nowarn', '-color:never'] },
}

export type Compiler = keyof typeof compilers

export interface Toolchain {
  readonly library: Compiler
  readonly client: Compiler
  /** The entry of test/tools.json that has the compilers. */
  readonly tool: string
  readonly classpath: string[]
}

const jarsOf = (tool: string, name: RegExp) => toolJars(tool).filter((jar) => name.test(jar))
const stdlib = () => jarsOf('kotlin', /kotlin-stdlib-[\d.]+\.jar$/)

export const toolchains = {
  kotlin: (): Toolchain => ({ library: 'kotlinc', client: 'kotlinc', tool: 'kotlin', classpath: stdlib() }),
  nullness: (): Toolchain => ({
    library: 'javac',
    client: 'kotlinc',
    tool: 'kotlin',
    classpath: [...stdlib(), ...toolJars('nullness')],
  }),
  scala2: (): Toolchain => ({
    library: 'scalac2',
    client: 'scalac2',
    tool: 'scala',
    classpath: jarsOf('scala', /scala-library-/),
  }),
  scala3: (): Toolchain => ({
    library: 'scalac3',
    client: 'scalac3',
    tool: 'scala3',
    classpath: jarsOf('scala3', /scala3?-library/),
  }),
}
