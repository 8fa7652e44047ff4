import type { Arrival } from '../../api/loading/later-jdk.js'
import type { Bundle } from '../../archive/osgi.js'
import type { Packaging } from '../../archive/packaging.js'
import type { Link } from '../../classfile/code/model.js'
import type { ClassFile } from '../../classfile/model.js'
import type { Pair } from '../subjects.js'

/** What the rules on everything but signatures are asked about. */
export interface ArtifactSubjects {
  /** The Java that released API needs: for the whole JAR, for one of its types, or for a class that it loads. */
  'java-version': Pair<JavaNeed> & { readonly loadedBy?: string }
  /** A link to a later JDK that released API runs into. */
  'jdk-link': {
    readonly link: Link
    readonly from: string
    readonly target: number
    readonly arrival: Arrival
  }
  /** A class with code for a later Java that no released API runs into, and what it needs of that Java. */
  'later-code': { readonly java: JavaNeed; readonly links: readonly Link[] }

  /** A class whose objects can be stored, with its bytes changed. */
  'serial-form': SerialForm

  packaging: Pair<Packaging>
  /** Whether the manifest makes the classes under META-INF/versions count, and the module's name that only they held. */
  'multi-release': Pair<boolean> & { readonly lostModule: string | undefined }
  bundle: Pair<Bundle | undefined>
  /** Whether a bundle exports one package that it still holds. */
  'bundle-export': Pair<boolean>
  /** The providers of one service. Only a JAR with a module name has any for the module path. */
  service: {
    readonly classpath: Pair<readonly string[]>
    readonly modulePath: Pair<readonly string[]>
    /** Whether either side has a `module-info`. If not, the files in META-INF/services serve both paths. */
    readonly isDeclared: boolean
  }
  /** Whether a `.kotlin_module` file lists one class of top-level declarations, or whether there is any such file. */
  'kotlin-module': Pair<boolean> & { readonly isForDeclarations: boolean }

  /** A dependency that holds types of the API. */
  'exposed-dependency': ExposedDependency
  /** A class that has moved to a dependency, and how clients get that. */
  'moved-type': { readonly dependency: string; readonly supply: Supply }
  /** The Java that a dependency needs, if the library had it before, and that which the library needs. */
  'dependency-java': {
    readonly old: number | undefined
    readonly new: number
    readonly library: number
    readonly version: string
  }
}

export interface JavaNeed {
  readonly java: number
  readonly preview: boolean
}

export interface SerialForm extends Pair<ClassFile> {
  /** It writes itself by hand, so that its fields do not matter. */
  readonly isExternalizable: boolean
  readonly isSubclass: (name: string, supertype: string) => boolean
}

/** How a library's clients get an artifact. With `optional` and `provided` they must declare it themselves. */
export type Supply = 'compile' | 'runtime' | 'optional' | 'provided' | 'absent'

export interface ExposedDependency {
  readonly supply: Pair<Supply>
  readonly version: Pair<string | undefined>
  /** Its types in the API that clients no longer get as they did. */
  readonly lostTypes: readonly string[]
  /** What its new version breaks in the API's other types: "Plug.pull(): method removed". */
  readonly breaks: readonly string[]
}
