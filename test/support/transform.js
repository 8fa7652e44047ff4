import { transformSync } from 'esbuild'
import { tsImport } from 'tsx/esm/api'
import { parse } from 'yaml'

const { compileExtension } = await tsImport('../../scripts/compile-extension.ts', import.meta.url)

/** Gives jest the same modules as scripts/build.ts gives the bundle: YAML as data, Java compiled, Gradle as text. */
export default {
  process(text, path) {
    if (path.endsWith('.ts')) {
      return transformSync(text, { loader: 'ts', format: 'esm', sourcemap: 'inline', sourcefile: path })
    }
    const data = path.endsWith('.yml') ? parse(text) : path.endsWith('.java') ? compileExtension(path) : text
    return { code: `export default ${JSON.stringify(data)}` }
  },
}
