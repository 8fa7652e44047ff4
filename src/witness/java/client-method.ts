// One method of a witness. It is never run, so whatever value it needs becomes one of its parameters.
import { overloadOf, type Argument, type Lambda } from '../../api/calls/call.js'
import { isStatic, memberVisibility, Visibility } from '../../api/members/member.js'
import type { Field, Method } from '../../api/members/members.js'
import { isNameable } from '../../api/types/nameable.js'
import { classType, isVoid } from '../../api/types/types.js'
import type { JavaType } from '../../classfile/java-type.js'
import type { ClientClass } from './client-class.js'
import { providersOf, type Provider } from './providers.js'
import { spelled } from './spelling.js'
import { block, identifier, isIdentifier, Unwritable } from './unit.js'

/** How many calls a chain may have that leads to a value of a type without a name. */
const longestChain = 4

export class ClientMethod {
  private readonly parameters: string[] = []
  private readonly names = new Set<string>()
  private readonly thrown = new Set<string>()
  private depth = 0

  /** A constructor cannot use `this` in the arguments of `super(…)`. */
  constructor(
    readonly owner: ClientClass,
    private readonly isConstructor = false,
  ) {}

  variableName(wanted: string): string {
    const base = isIdentifier(wanted) ? wanted : 'value'
    let name = base
    for (let count = 2; this.names.has(name); count++) name = base + count
    this.names.add(name)
    return name
  }

  parameter(typeText: string, wanted: string): string {
    const name = this.variableName(wanted)
    this.parameters.push(`${typeText} ${name}`)
    return name
  }

  /** An expression of that type. */
  value(type: JavaType): string {
    const { api } = this.owner
    if (isNameable(api, type)) return this.parameter(this.owner.type(type), nameFor(type))
    if (type.kind !== 'class') return 'null'
    if (api.reach.canName(type.name)) return this.value(classType(type.name))
    const [provider] = this.depth < longestChain ? providersOf(api, type.name) : []
    if (provider) return this.provided(provider)
    const subtype = api.reach.subtypes(type.name).find(api.reach.canName)
    return subtype === undefined ? 'null' : this.value(classType(subtype))
  }

  /** The call or the read by which the library hands out a value. */
  provided({ holder, member, unwrap }: Provider): string {
    if (memberVisibility(member) === Visibility.subclasses)
      this.owner.needsEnclosing ??= this.owner.api.hierarchy.find(holder.name)
    this.depth++
    const receiver = isStatic(member) ? this.owner.className(holder.name) : this.value(holder)
    const text = this.access(receiver, member)
    this.depth--
    return text + unwrap
  }

  /** `lamp.watts`, or `lamp.dim(value)` with any arguments that fit. */
  access(receiver: string, member: Method | Field): string {
    if (receiver === 'null') throw new Unwritable(member.owner.name)
    const name = `${receiver}.${identifier(member.info.name)}`
    if (!('signature' in member)) return name
    const { signature } = overloadOf(this.owner.api, member, false)
    this.owner.scope.declare(signature.typeParameters)
    this.mayThrow(signature.throws)
    return `${name}(${signature.parameters.map((type) => this.value(type)).join(', ')})`
  }

  argument(argument: Argument): string {
    if (argument.kind === 'null') return 'null'
    if (argument.kind === 'lambda') return this.lambda(argument)
    if (argument.form !== 'conditional') return this.value(argument.type)
    return `${this.parameter('boolean', 'flag')} ? ${this.value(argument.type)} : ${this.value(argument.type)}`
  }

  declareThrown(types: readonly JavaType[]): void {
    for (const type of types) this.thrown.add(this.owner.type(spelled(this.owner.api, type)))
  }

  /** For where exceptions are beside the point. */
  mayThrow(types: readonly JavaType[]): void {
    const isPlain = (type: JavaType) =>
      type.kind === 'class' && this.owner.api.hierarchy.isSubclass(type.name, 'java.lang.Exception')
    if (types.length > 0)
      this.declareThrown([classType(types.every(isPlain) ? 'java.lang.Exception' : 'java.lang.Throwable')])
  }

  /** Adds the method to its class. */
  finish(statements: readonly string[], head?: string): void {
    const { owner } = this
    const start = head ?? (this.isConstructor ? owner.name : `void ${owner.memberName('use')}`)
    const clause = this.thrown.size > 0 ? ` throws ${[...this.thrown].join(', ')}` : ''
    owner.add(block(`${start}(${this.parameters.join(', ')})${clause}`, statements))
  }

  private lambda({ form, parameters, body, result, throws }: Lambda): string {
    const { owner } = this
    const typeOf = (type: JavaType) => owner.type(spelled(owner.api, type))
    const names = parameters.map(() => this.variableName('x'))
    const typed = () => parameters.map((type, index) => `${typeOf(type)} ${names[index]}`).join(', ')
    const head = `(${form === 'explicit' ? typed() : names.join(', ')}) ->`
    if (body === 'throw') return `${head} ${failing(owner)}`

    const helper = owner.memberName('work')
    const clause = throws.length > 0 ? ` throws ${throws.map(typeOf).join(', ')}` : ''
    owner.add(`${typeOf(result)} ${helper}(${typed()})${clause} ${failing(owner)}`)
    const self = this.isConstructor ? this.parameter(owner.selfType, 'other') : 'this'
    if (form === 'reference') return `${self}::${helper}`
    const call = `${self === 'this' ? '' : `${self}.`}${helper}(${names.join(', ')})`
    return body === 'call' ? `${head} ${call}` : `${head} { ${isVoid(result) ? '' : 'return '}${call}; }`
  }
}

/** A body that fits any result. */
export function failing(owner: ClientClass): string {
  return `{ throw new ${owner.className('java.lang.Error')}(); }`
}

/** `lamp` for a `DeskLamp`. */
function nameFor(type: JavaType): string {
  if (type.kind === 'array') return 'values'
  return type.kind === 'class' ? (/[A-Z][a-z]+$/.exec(type.name)?.[0].toLowerCase() ?? 'value') : 'value'
}
