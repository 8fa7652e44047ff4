// A probe is code that asks what the platform can do. Libraries ask in many ways, and often keep the answer in a
// field, so this errs towards "yes": what a probe guards is still shown, but it does not block.
import type { Link, Step } from '../../classfile/code/model.js'
import type { ClassFile, FieldInfo, MethodInfo } from '../../classfile/model.js'
import { withoutPackage } from '../../classfile/names.js'
import { rescuesIn } from './guards.js'
import { isMethod, linksOf, type LibraryCode, type Owned } from './library-code.js'

/** How many of the library's own methods and fields may lie between a decision and the question. */
const maxDepth = 6

/** `getstatic` and `invokestatic` (JVMS 6.5). */
const staticOps = new Set([178, 184])

const versionProperty = /^java\.(\w+\.)*version$/

const askingMethods = new Map([
  ['java.lang.Class', /^(forName|get(Declared)?(Method|Field|Constructor)s?)$/],
  ['java.lang.ClassLoader', /^loadClass$/],
  ['java.lang.invoke.MethodHandles$Lookup', /^find/],
  ['java.lang.Runtime', /^version$/],
  ['java.lang.System', /^getProperty$/],
  ['java.lang.Boolean', /^getBoolean$/],
  ['javax.lang.model.SourceVersion', /^(latest|valueOf)/],
])

/** For a dependency, whose code is not read: `SystemUtils.IS_JAVA_1_8`, `ClassUtils.isPresent`, `VERSION.SDK_INT`. */
const askingName =
  /(java|jdk|jre|jvm|sdk)_?(\d|version|spec|int)|^JRE\.|at_?least|android|ClassUtils?\.|\.(is|has)\w*(available|supported)$/i

/** By these, a library tells animal-sniffer or Android's lint that it has checked the version itself. */
const vouchingAnnotation =
  /[.$](IgnoreJRERequirement|SuppressAnimalSniffer|SuppressJava\d*Requirement|UsesJava\d+|RequiresApi|TargetApi)$/

export function probesIn(code: LibraryCode): (step: Step) => boolean {
  const answers = new Map<MethodInfo | FieldInfo, boolean>()

  function isProbe(step: Step, depth: number): boolean {
    if (step.kind === 'text') return versionProperty.test(step.text)
    if (step.kind !== 'link' || step.writes) return false
    return step.links.some(
      (link) => (staticOps.has(step.op) && isFlagOfDependency(link)) || asks(link, depth),
    )
  }

  /** A static yes or no that takes no argument, like Netty's `PlatformDependent.hasVarHandle()`, is about the platform. */
  function isFlagOfDependency({ owner, descriptor }: Link): boolean {
    return (
      (descriptor === '()Z' || descriptor === 'Z') && !/^javax?\./.test(owner) && !code.classes.find(owner)
    )
  }

  function asks(link: Link, depth: number): boolean {
    if (link.kind === 'class') return false
    if (/^javax?\./.test(link.owner)) return askingMethods.get(link.owner)?.test(link.name) ?? false
    if (link.descriptor.endsWith(')V')) return false
    if (askingName.test(`${withoutPackage(link.owner)}.${link.name}`)) return true
    const member = code.resolve(link)
    if (!member || depth >= maxDepth) return false
    if (!answers.has(member.info)) {
      // Set first, for a method that calls itself.
      answers.set(member.info, false)
      const sources = isMethod(member) ? [member] : writersOf(member)
      answers.set(
        member.info,
        sources.some((method) => holdsProbe(method, depth + 1)),
      )
    }
    return answers.get(member.info) ?? false
  }

  function holdsProbe(method: Owned<MethodInfo>, depth: number): boolean {
    const body = code.bodyOf(method)
    return body.steps.some((step) => isProbe(step, depth)) || rescuesIn(body).length > 0
  }

  function writersOf({ owner, info: field }: Owned<MethodInfo | FieldInfo>): Owned<MethodInfo>[] {
    const writes = (step: Step) =>
      step.kind === 'link' && step.writes && linksOf(step).some((link) => code.resolve(link)?.info === field)
    return owner.methods
      .map((info) => ({ owner, info }))
      .filter((method) => code.bodyOf(method).steps.some(writes))
  }

  return (step) => isProbe(step, 0)
}

/** Whether the class or method, or a class around it, is marked as safe on an older Java. */
export function isVouchedFor(code: LibraryCode, owner: ClassFile, method?: MethodInfo): boolean {
  const outer = owner.nesting?.outer === undefined ? undefined : code.classes.find(owner.nesting.outer)
  return [method, owner, outer].some((each) =>
    each?.annotations.some(({ type }) => vouchingAnnotation.test(type)),
  )
}
