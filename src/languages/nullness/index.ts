export { JavaNullness } from './java-nullness.js'
