#!/usr/bin/env node
import { run } from './cli/run.js'
import { main } from './main.js'

main(() => run(process.argv.slice(2)))
