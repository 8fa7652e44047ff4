import { runAction } from './action/run.js'
import { tuneEngine } from './tune-engine.js'

tuneEngine()

process.exitCode = await runAction(process.env)
