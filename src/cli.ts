#!/usr/bin/env node
import { run } from './cli/run.js'

// Never process.exit(): it would cut a long report that a pipe has yet to take.
process.exitCode = await run(process.argv.slice(2))
