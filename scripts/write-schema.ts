// Writes the policy file's JSON Schema, which editors use for completion.
import { writeFileSync } from 'node:fs'
import { jsonSchemaText } from '../src/policy/config/schema.js'

writeFileSync(new URL('../schema/jargate.schema.json', import.meta.url), jsonSchemaText())
