import { runAction } from './action/run.js'
import { main } from './main.js'

main(() => runAction(process.env))
