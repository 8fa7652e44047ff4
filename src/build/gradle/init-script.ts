import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import dependencies from './init/dependencies.gradle'
import description from './init/description.gradle'
import exchange from './init/exchange.gradle'
import lean from './init/lean.gradle'
import main from './init/main.gradle'
import modules from './init/modules.gradle'
import reuse from './init/reuse.gradle'
import session from './init/session.gradle'
import steps from './init/steps.gradle'

/** One script, so that its classes see each other and Gradle starts its compiler once. */
const initScript = [main, session, exchange, modules, lean, reuse, steps, dependencies, description].join(
  '\n',
)

/** Returns its path. The script takes the folder in which it lies for the exchange. */
export function writeInitScript(folder: string): string {
  const path = join(folder, 'jargate.gradle')
  writeFileSync(path, initScript)
  return path
}
