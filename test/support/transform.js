import { transformSync } from 'esbuild'
import { parse } from 'yaml'

/** Gives jest the same modules as scripts/build.ts gives the bundle: YAML as data, scripts as text. */
export default {
  process(text, path) {
    if (path.endsWith('.ts')) {
      return transformSync(text, { loader: 'ts', format: 'esm', sourcemap: 'inline', sourcefile: path })
    }
    return { code: `export default ${JSON.stringify(path.endsWith('.yml') ? parse(text) : text)}` }
  },
}
