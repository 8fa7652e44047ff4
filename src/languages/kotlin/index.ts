export { kotlinView } from './view.js'
