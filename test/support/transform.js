import { transformSync } from 'esbuild'
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { tsImport } from 'tsx/esm/api'
import { parse } from 'yaml'

const { compileExtension, extensionSources } = await tsImport(
  '../../scripts/compile-extension.ts',
  import.meta.url,
)

const { browserAsset, browserAssets } = await tsImport('../../scripts/browser-asset.ts', import.meta.url)

/** Gives jest the same modules as scripts/build.ts gives the bundle: YAML as data, Java compiled, Gradle as text. */
export default {
  getCacheKey(text, path, { configString, instrument }) {
    const texts = path.endsWith('.java')
      ? extensionSources(path).map((file) => readFileSync(file, 'utf8'))
      : [text]
    return createHash('sha1')
      .update(JSON.stringify([texts, path, configString, instrument]))
      .digest('hex')
  },
  process(text, path) {
    if (browserAssets.test(path)) return { code: `export default ${JSON.stringify(browserAsset(path))}` }
    if (path.endsWith('.ts')) {
      return transformSync(text, { loader: 'ts', format: 'esm', sourcemap: 'inline', sourcefile: path })
    }
    const data = path.endsWith('.yml') ? parse(text) : path.endsWith('.java') ? compileExtension(path) : text
    return { code: `export default ${JSON.stringify(data)}` }
  },
}
