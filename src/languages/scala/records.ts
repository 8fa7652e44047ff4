// Finds what scalac recorded about a class. A top-level class carries the record of its companion and of all that is
// nested in the two: Scala 2 in an annotation, Scala 3 in a .tasty file beside it.
import type { AnnotationValue, ClassFile } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import { memo } from '../../support/memo.js'
import type { Surroundings } from '../language.js'
import { isScala } from '../marks.js'
import { maxDepth, UnreadableRecord, type ScalaClass } from './definitions.js'
import { withoutSpecialization } from './names.js'
import { readPickle, signatureBytes } from './pickle.js'
import { openTasty } from './tasty-trees.js'
import { readTasty } from './tasty.js'

/** Scala 3.N writes TASTy 28.N. A minor version only adds tags, so a later one is read too, with a warning. */
const latestKnownTasty = 8

/** The classes that one top-level class describes, by their JVM names. */
export interface ScalaRecord {
  readonly holder: ClassFile
  readonly classes: ReadonlyMap<string, ScalaClass>
}

interface Reading {
  readonly record?: ScalaRecord
  readonly warning?: string
}

/** Both editions share the object of an unchanged class, and so its reading. */
const readings = new WeakMap<ClassFile, Reading>()

export class Records {
  constructor(private readonly classes: Surroundings) {}

  /** Undefined for a class that scalac did not compile, or whose record cannot be read. */
  readonly of = memo((file: ClassFile): ScalaRecord | undefined => {
    if (!isScala(file)) return undefined
    const holder = this.holderOf(file)
    const reading = readings.get(holder) ?? read(holder)
    readings.set(holder, reading)
    if (reading.warning) this.classes.warn(reading.warning)
    return reading.record
  })

  /** Undefined also for a local class, and for one that only has the static forwarders of an object. */
  declared(file: ClassFile): ScalaClass | undefined {
    return this.of(file)?.classes.get(declaredName(file.name))
  }

  private holderOf(file: ClassFile): ClassFile {
    let holder = file
    for (let depth = 0; depth < maxDepth && !carriesRecord(holder); depth++) {
      const name = declaredName(holder.name)
      const outer = name === holder.name ? (holder.nesting?.outer ?? name.replace(/\$$/, '')) : name
      holder = this.classes.find(outer) ?? holder
    }
    return holder
  }
}

/** Scala 2.11 keeps a trait's bodies in `Dimmable$class`. */
export function declaredName(className: string): string {
  return withoutSpecialization(className).replace(/\$class$/, '')
}

function carriesRecord(file: ClassFile): boolean {
  return file.attribute('ScalaSig') !== undefined || file.attribute('TASTY') !== undefined
}

function read(holder: ClassFile): Reading {
  // Going outwards ends at a local or anonymous class, which no record has.
  if (holder.nesting) return { record: { holder, classes: new Map() } }
  try {
    const { topLevel, warning } = decode(holder)
    const withNested = (each: ScalaClass): ScalaClass[] => [each, ...each.nested.flatMap(withNested)]
    const classes = new Map(topLevel.flatMap(withNested).map((each) => [each.name, each]))
    if (classes.has(holder.name) || classes.has(`${holder.name}$`))
      return { record: { holder, classes }, warning }
    throw new UnreadableRecord('names other classes, as it does after a shading tool has renamed them')
  } catch (error) {
    if (!(error instanceof UnreadableRecord)) throw error
    return {
      warning: `What scalac recorded about some classes ${error.message}. They are judged as Java, so private[acme] counts as public and may raise a false alarm.`,
    }
  }
}

function decode(holder: ClassFile): { topLevel: ScalaClass[]; warning?: string } {
  const packageName = packageOf(holder.name)
  const signature = holder.annotations.find(({ type }) =>
    /^scala\.reflect\.Scala(Long)?Signature$/.test(type),
  )
  if (signature)
    return { topLevel: readPickle(signatureBytes(textOf(signature.values.get('bytes'))), packageName) }
  const bytes = holder.attribute('TASTY') && holder.sibling('.tasty')
  if (!bytes) throw new UnreadableRecord('is missing: the JAR lacks their .tasty file or @ScalaSignature')
  const tasty = openTasty(bytes)
  const warning = `Its TASTy version 28.${tasty.minorVersion} is newer than jargate knows. It was read as 28.${latestKnownTasty}, so check the verdicts on Scala classes, or update jargate.`
  return {
    topLevel: readTasty(tasty, packageName),
    warning: tasty.minorVersion > latestKnownTasty ? warning : undefined,
  }
}

/** A long signature comes in pieces. */
function textOf(value: AnnotationValue | undefined): string {
  if (value?.kind === 'array') return value.values.map(textOf).join('')
  return value?.kind === 'constant' ? String(value.value) : ''
}
