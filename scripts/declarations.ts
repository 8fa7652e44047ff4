import spawn from 'cross-spawn'
import { readFileSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'

/**
 * Each file is declared by itself, which is fast and leaves out all that the API's types do not mention.
 * `isolatedDeclarations` makes a missing annotation an error, where it would otherwise become `any`.
 */
const flags = [
  '--ignoreConfig --noCheck --noResolve --module nodenext --lib es5 --rootDir src',
  '--declaration --emitDeclarationOnly --isolatedDeclarations',
].flatMap((line) => line.split(' '))

/** Writes the type declarations of src/index.ts into `folder`, and those that they import. */
export function writeDeclarations(folder: string): void {
  rmSync(folder, { recursive: true, force: true })
  const written = new Set<string>()
  for (let modules = ['index']; modules.length > 0;) {
    emit(modules, folder)
    for (const module of modules) written.add(module)
    const imported = modules.flatMap((module) => importsOf(module, folder))
    modules = [...new Set(imported)].filter((module) => !written.has(module))
  }
}

function emit(modules: readonly string[], outDir: string): void {
  const files = modules.map((module) => join('src', `${module}.ts`))
  const args = ['node_modules/typescript/bin/tsc', ...files, ...flags, '--outDir', outDir]
  const { status, stdout } = spawn.sync(process.execPath, args, { encoding: 'utf8' })
  if (status !== 0) throw new Error(`tsc could not write the declarations:\n${stdout}`)
}

function importsOf(module: string, folder: string): string[] {
  const text = readFileSync(join(folder, `${module}.d.ts`), 'utf8')
  return [...text.matchAll(/ from '(\..+?)\.js'/g)].map(([, path = '']) => join(dirname(module), path))
}
