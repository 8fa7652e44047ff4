import defaults from './presets/default.yml'
import jmri from './presets/jmri.yml'
import mavenResolver from './presets/maven-resolver.yml'
import pmd from './presets/pmd.yml'
import strict from './presets/strict.yml'
import type { PolicyFile } from './schema.js'
import type { PresetName } from './vocabulary.js'

/** A test validates each against the schema, so that a run without a policy file need not load it. */
export const presets = { default: defaults, strict, pmd, 'maven-resolver': mavenResolver, jmri } as Readonly<
  Record<PresetName, PolicyFile>
>
