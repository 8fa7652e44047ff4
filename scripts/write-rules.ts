// Writes the rule catalogue from the rules' own records.
import { writeFileSync } from 'node:fs'
import { allRules } from '../src/diff/catalogue.js'
import { renderCatalogue } from '../src/report/render/explain.js'

writeFileSync(new URL('../docs/rules.md', import.meta.url), renderCatalogue(allRules))
