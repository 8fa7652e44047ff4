// The prover imports its Java programs as compiled classes. The bundler and jest see to that, but plain Node does not.
import { register } from 'node:module'
import { join } from 'node:path'
import { compileExtension } from '../../scripts/compile-extension.js'
import { projectRoot } from '../support/product.js'

const hooks = `let source
export const initialize = (classes) => void (source = 'export default ' + JSON.stringify(classes))
export const load = (url, context, next) =>
  url.endsWith('/Compile.java') ? { format: 'module', source, shortCircuit: true } : next(url, context)`

/** Call it before the prover is first imported. */
export function makeProverLoadable() {
  const data = compileExtension(join(projectRoot, 'src/witness/prover/java/Compile.java'))
  register(`data:text/javascript,${encodeURIComponent(hooks)}`, { data })
}
