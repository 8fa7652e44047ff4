// Which classes the JVM loads, and which links it resolves, when a client uses the API. What is reached only by
// reflection or behind a check of the platform is left out.
import { classLink, type Link, type Step } from '../../classfile/code/model.js'
import { Access, has, type ClassFile, type ClassLookup, type MethodInfo } from '../../classfile/model.js'
import { parentsFirst } from '../hierarchy/graph.js'
import { unguardedSteps } from './guards.js'
import { isMethod, linksOf, type LibraryCode, type Owned } from './library-code.js'
import { isVouchedFor, probesIn } from './probes.js'

/** Loading and initialising a class, or running a method. */
export type Activity = ClassFile | MethodInfo

/** A link that leaves the library. Without a method, it is to a supertype. */
export interface OutwardLink {
  readonly link: Link
  readonly owner: ClassFile
  readonly method?: MethodInfo
}

export class Loading {
  readonly loaded = new Set<ClassFile>()
  readonly outwardLinks: OutwardLink[] = []
  /** By activity, those that lead straight to it. */
  private readonly causes = new Map<Activity, Activity[]>()
  private readonly running = new Set<MethodInfo>()
  private readonly pending: (() => void)[] = []
  /** An instance method can run only once its class has an instance. Until then it waits here. */
  private readonly waiting = new Map<ClassFile, Owned<MethodInfo>[]>()
  private readonly instantiated = new Set<ClassFile>()
  private readonly overrides = new Map<MethodInfo, Owned<MethodInfo>[]>()
  private readonly isApi: ReadonlySet<ClassFile>
  private readonly isProbe: (step: Step) => boolean

  /** Clients may create instances of the `types`, and call the `methods`. */
  constructor(
    private readonly code: LibraryCode,
    private readonly jdk: ClassLookup | undefined,
    types: readonly ClassFile[],
    methods: readonly Owned<MethodInfo>[],
  ) {
    this.isApi = new Set(types.flatMap(({ name }) => code.ancestry(name)))
    this.isProbe = probesIn(code)
    for (const type of types) {
      this.load(type)
      this.instantiate(type)
    }
    for (const method of methods) this.call(method)
    for (let work = this.pending.pop(); work; work = this.pending.pop()) work()
  }

  /** Each activity that leads to one of the targets, with the nearest of them. */
  leadingTo<Target extends Activity>(targets: readonly Target[]): Map<Activity, Target> {
    const found = new Map<Activity, Target>(targets.map((target) => [target, target]))
    for (const [activity, target] of found) {
      for (const cause of this.causes.get(activity) ?? []) if (!found.has(cause)) found.set(cause, target)
    }
    return found
  }

  private load(file: ClassFile, cause?: Activity): void {
    if (cause) append(this.causes, file, cause)
    if (this.loaded.has(file)) return
    this.loaded.add(file)
    this.pending.push(() => {
      for (const name of file.supertypes) {
        const own = this.code.classes.find(name)
        if (own) this.load(own, file)
        else if (!isVouchedFor(this.code, file))
          this.outwardLinks.push({ link: classLink(name), owner: file })
      }
      for (const info of file.methodTable.named('<clinit>')) this.call({ owner: file, info }, file)
    })
  }

  private call(method: Owned<MethodInfo>, cause?: Activity): void {
    const { owner, info } = method
    if (cause) append(this.causes, info, cause)
    if (this.running.has(info)) return
    const needsInstance = !has(info, Access.static) && !info.name.startsWith('<')
    if (needsInstance && !this.instantiated.has(owner)) return append(this.waiting, owner, method)
    this.running.add(info)
    this.pending.push(() => this.run(method))
  }

  private run(method: Owned<MethodInfo>): void {
    const { owner, info } = method
    const { code } = this
    this.load(owner, info)
    if (info.name === '<init>') this.construct(method)
    for (const override of this.overrides.get(info) ?? []) this.call(override, info)
    if (isVouchedFor(code, owner, info)) return
    for (const link of new Set(unguardedSteps(code.bodyOf(method), this.isProbe).flatMap(linksOf))) {
      const [named, member] = [code.classes.find(link.owner), code.resolve(link)]
      if (named) this.load(named, info)
      if (member && isMethod(member)) this.call(member, info)
      else if (member) this.load(member.owner, info)
      else if (!named || link.kind !== 'class') this.outwardLinks.push({ link, owner, method: info })
    }
  }

  private construct({ owner, info: constructor }: Owned<MethodInfo>): void {
    this.instantiate(owner)
    // Whoever creates a Runnable or an Iterator means it to be used, by code that is not the library's.
    if (this.isApi.has(owner)) return
    for (const info of this.calledFromOutside(owner)) this.call({ owner, info }, constructor)
  }

  private instantiate(type: ClassFile): void {
    for (const owner of this.code.ancestry(type.name)) {
      if (this.instantiated.has(owner)) continue
      this.instantiated.add(owner)
      for (const method of this.waiting.get(owner) ?? []) this.call(method)
      const supertypes = this.code.ancestry(owner.name).slice(1)
      for (const info of owner.methods.filter(isOverridable)) {
        for (const overridden of supertypes.flatMap((supertype) => namesakes(supertype, info))) {
          append(this.overrides, overridden, { owner, info })
          if (this.running.has(overridden)) this.call({ owner, info }, overridden)
        }
      }
    }
  }

  /** The methods that override one of the JDK's, or may override a dependency's. */
  private calledFromOutside(owner: ClassFile): MethodInfo[] {
    const find = (name: string) => this.code.classes.find(name) ?? this.jdk?.find(name)
    const outside = parentsFirst(owner.supertypes, (name) => find(name)?.supertypes ?? [])
      .filter((name) => !this.code.classes.find(name))
      .map(find)
    return owner.methods
      .filter((info) => isOverridable(info) && has(info, Access.public | Access.protected))
      .filter((info) => outside.some((supertype) => !supertype || namesakes(supertype, info).length > 0))
  }
}

/** Whether a link of the class would be resolved if all its code ran. That is cheap to tell, unlike whether it does run. */
export function mayResolve(code: LibraryCode, owner: ClassFile, isWanted: (link: Link) => boolean): boolean {
  const isProbe = probesIn(code)
  const resolvesIt = (info: MethodInfo) => {
    const body = code.bodyOf({ owner, info })
    const hasIt = (steps: readonly Step[]) => steps.some((step) => linksOf(step).some(isWanted))
    return hasIt(body.steps) && !isVouchedFor(code, owner, info) && hasIt(unguardedSteps(body, isProbe))
  }
  return (
    !isVouchedFor(code, owner) &&
    (owner.supertypes.some((name) => isWanted(classLink(name))) || owner.methods.some(resolvesIt))
  )
}

function isOverridable(method: MethodInfo): boolean {
  return !has(method, Access.static | Access.private) && !method.name.startsWith('<')
}

function namesakes(file: ClassFile, { name, descriptor }: MethodInfo): MethodInfo[] {
  return file.methodTable
    .named(name)
    .filter((other) => other.descriptor === descriptor && isOverridable(other))
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}
