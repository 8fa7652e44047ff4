import {
  Access,
  has,
  type Annotation,
  type ClassFile,
  type ClassLookup,
  type FieldInfo,
  type MethodInfo,
} from '../../classfile/model.js'
import { packageOf, withoutPackage } from '../../classfile/names.js'
import { memo, once } from '../../support/memo.js'
import type { LanguageMember, LanguageView, MemberReach } from '../language.js'
import { annotate, classForm, typeAliasesIn } from './forms.js'
import { isDefaultImpls, keyOf, MemberSources, type Source } from './members.js'
import { classFacts, METADATA, metadataOf, type Visibility } from './metadata.js'

/** Undefined for a class that Kotlin did not compile, or whose metadata cannot be read. */
export function kotlinView(file: ClassFile, classes: ClassLookup): LanguageView | undefined {
  const metadata = metadataOf(file)
  if (!metadata) return undefined
  const sources = new MemberSources(file, classes)
  const outers = outerClasses(file, classes)
  const reach = narrowest(reachOfClass(file), ...outers.map(reachOfClass))
  const sealed = metadata.kind === 'class' && classFacts(metadata).sealed
  const member = memo((info: MethodInfo | FieldInfo): LanguageMember => {
    const found = describeMember(file, info, sources, classes)
    return sealed && info.name === '<init>' ? { ...found, reach: 'hidden' } : found
  })

  /** A class that only holds other things' members is API for as long as one of them is. */
  const isEmptyHolder = once(() => {
    if (metadata.kind === 'class') return false
    // A facade may inherit from its parts instead of delegating to them.
    const members = [file, ...sources.parts()].flatMap(({ methods, fields }) => [...methods, ...fields])
    return !members.some(
      (info) => has(info, Access.public) && has(info, Access.static) && member(info).reach !== 'hidden',
    )
  })

  return {
    language: 'kotlin',
    get hidden() {
      return reach === 'hidden' || isEmptyHolder()
    },
    linkOnly: reach === 'link-only',
    sealed,
    name: metadata.kind === 'file' || metadata.kind === 'facade' ? facadeName(file) : undefined,
    get dependsOn() {
      return [...outers.map(({ name }) => name), ...sources.classesRead()]
    },
    member,
    form: once(() =>
      metadata.kind === 'class' ? annotate(classForm(file, metadata, classes), file.annotations) : undefined,
    ),
    typeAliases: () =>
      metadata.kind === 'file' || metadata.kind === 'part' ? typeAliasesIn(file, metadata) : [],
  }
}

/** In Kotlin a subclass does not lend its name to an inherited nested class, so those around it decide. */
function outerClasses(file: ClassFile, classes: ClassLookup): ClassFile[] {
  const outers: ClassFile[] = []
  for (let inner = file; ;) {
    const name = inner.nesting?.outer
    // An outer class has the shorter name, which also rules out a cycle.
    const outer = name !== undefined && name.length < inner.name.length ? classes.find(name) : undefined
    if (!outer) return outers
    outers.push((inner = outer))
  }
}

function facadeName({ name }: ClassFile): string {
  return `top-level declarations of ${packageOf(name) || 'the root package'} (${withoutPackage(name)})`
}

function reachOfClass(file: ClassFile): MemberReach {
  const metadata = metadataOf(file)
  if (metadata?.kind === 'class') return reachOf(classFacts(metadata).visibility, file.annotations)
  if (metadata?.kind === 'synthetic') return isDefaultImpls(file) ? 'link-only' : 'hidden'
  return metadata?.kind === 'part' && has(file, Access.public) ? 'link-only' : 'source'
}

function reachOf(visibility: Visibility, annotations: readonly Annotation[]): MemberReach {
  if (visibility === 'internal' && annotations.some(({ type }) => type === 'kotlin.PublishedApi'))
    return 'link-only'
  if (visibility !== 'public' && visibility !== 'protected') return 'hidden'
  const level = annotations.find(isDeprecation)?.values.get('level')
  return level?.kind === 'enum' && level.name === 'HIDDEN' ? 'link-only' : 'source'
}

function narrowest(...all: MemberReach[]): MemberReach {
  return (['hidden', 'link-only'] as const).find((reach) => all.includes(reach)) ?? 'source'
}

function isDeprecation({ type }: Annotation): boolean {
  return type === 'kotlin.Deprecated'
}

function describeMember(
  file: ClassFile,
  info: MethodInfo | FieldInfo,
  sources: MemberSources,
  classes: ClassLookup,
): LanguageMember {
  const source = sources.find(info)
  const companion = sources.companion()
  const isCompanionField = info.descriptor.startsWith('L') && `${file.name}$${info.name}` === companion?.name
  const inCompanion = companion && (isCompanionField || source?.owner === companion) ? companion : undefined
  const written = source ? sources.annotationsOf(source) : []
  const marks = [...written, ...(inCompanion?.annotations ?? [])]
  const isHelper = source?.role === 'defaults' || isDefaultImpls(file)
  return {
    reach: narrowest(
      source
        ? reachOf(source.declaration.visibility, [...info.annotations, ...written])
        : reachOfGenerated(info),
      isHelper ? 'link-only' : 'source',
      inCompanion ? reachOfClass(inCompanion) : 'source',
    ),
    annotations: marks.filter(
      ({ type }) => type !== METADATA && !info.annotations.some((own) => own.type === type),
    ),
    deprecated: marks.some(isDeprecation) || (info.deprecated && !isHelper),
    name: /^([^-]+)-(?:impl|[\w-]{7})(\$default)?$/.exec(info.name)?.slice(1).join(''),
    ...(source && describeSource(source)),
    form: once(() =>
      source?.role === 'itself'
        ? annotate(source.declaration.form(classes), [...info.annotations, ...written])
        : undefined,
    ),
  }
}

const remarks = {
  itself: '',
  overload: ' // its shorter overload for Java',
  defaults: ' // as called with default values',
  body: ' // its body, as compiled implementers call it',
}

function describeSource({ declaration, owner, role }: Source) {
  return {
    declaration: declaration.show() + remarks[role],
    origin: `${owner.name}#${keyOf(declaration)}`,
  }
}

/** For a member with no declaration behind it. */
function reachOfGenerated(info: MethodInfo | FieldInfo): MemberReach {
  if (!has(info, Access.synthetic)) return 'source'
  if (info.name.endsWith('$annotations')) return 'hidden'
  // What forwards to an inherited method that a deprecation hides is synthetic too, and repeats the annotation.
  const isLinkedTo = /^(un)?box-impl$|\$default$/.test(info.name) || info.annotations.some(isDeprecation)
  return isLinkedTo ? 'link-only' : 'hidden'
}
