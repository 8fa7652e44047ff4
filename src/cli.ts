#!/usr/bin/env node
import { run } from './cli/run.js'
import { tuneEngine } from './tune-engine.js'

tuneEngine()

// Never process.exit(): it would cut a long report that a pipe has yet to take.
process.exitCode = await run(process.argv.slice(2))
