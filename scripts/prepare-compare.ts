// A comparison reads the JDK's classes, and takes Maven Central's address from Maven.
import { ensure, toCompare } from './requirements.js'

ensure(toCompare)
