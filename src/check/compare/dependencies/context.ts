import type { Comparison, Finding } from '../../../diff/finding.js'
import type { Pair } from '../../../diff/subjects.js'
import type { Jdks } from '../../../jdk/jdk.js'
import type { ArtifactName } from '../../../maven/coordinates.js'
import type { Receipt } from '../../../maven/pom/passed-on.js'
import type { Dependency } from '../../../maven/pom/pom.js'
import type { Edition } from '../edition.js'
import type { DependencyStore } from './store.js'

/** A comparison of classes, to which that of the dependencies adds. */
export interface Context {
  readonly editions: Pair<Edition>
  readonly comparison: Comparison
  readonly jdks: Jdks
  readonly stores: Pair<DependencyStore>
  /** A module of the same project. Its version moves with the library's, and it is checked on its own. */
  readonly isSibling: (name: ArtifactName) => boolean
  readonly findings: Finding[]
  /** Why something was not compared. Each completes "… because". */
  readonly gaps: Set<string>
}

/** The dependencies as one kind of client, Maven or Gradle, gets them. */
export interface Trees {
  readonly direct: Pair<readonly Dependency[]>
  readonly received: Pair<Receipt>
}
