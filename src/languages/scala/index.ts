export { scalaViews } from './view.js'
