// Installs what the tests need, or names it. After this the tests run without a network.
import tools from '../test/tools.json' with { type: 'json' }
import { installGradle } from './gradle/install.js'
import { fetchMaven, fetchPlugins, fetchTool } from './maven-tools.js'
import { ensure, toTest } from './requirements.js'

ensure(toTest)
for (const [name, artifacts] of Object.entries(tools.libraries)) fetchTool(name, artifacts)
fetchPlugins(tools.plugins)
for (const version of tools.mavens) fetchMaven(version, tools.plugins)
await installGradle()
