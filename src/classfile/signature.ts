// Generic signatures (JVMS 4.7.9.1) and descriptors (JVMS 4.3).
import { CheckError } from '../support/errors.js'
import { isDescriptor, type MemberKind } from './descriptor.js'
import type {
  ClassSignature,
  ClassType,
  JavaType,
  MethodSignature,
  PrimitiveName,
  TypeArgument,
  TypeParameter,
} from './java-type.js'
import { limits } from '../support/limits.js'
import { withDots } from './names.js'
import { printable } from '../support/unreadable.js'

export type SignatureKind = 'class' | 'method' | 'field'

export const tooDeep = `a signature is nested deeper than the limit of ${limits.signatureDepth} levels`

class SignatureError extends CheckError {
  constructor(
    readonly reason: 'ill-formed' | 'too-deep',
    text: string,
  ) {
    super(
      `Cannot read "${printable(text)}": ${reason === 'too-deep' ? tooDeep : 'the signature is ill-formed'}.`,
    )
  }
}

export function parseClassSignature(text: string): ClassSignature {
  return new Parser(text).class()
}

export function parseMethodSignature(text: string): MethodSignature {
  return new Parser(text, isOnlyDescriptor('method', text)).method()
}

export function parseFieldSignature(text: string): JavaType {
  return new Parser(text, isOnlyDescriptor('field', text)).field()
}

/**
 * A descriptor may have `<`, `>` or `:` in a class's name. Text that is valid both ways, like
 * `Ljava/util/List<*>;`, is read as a signature.
 */
function isOnlyDescriptor(kind: MemberKind, text: string): boolean {
  return (
    /[<>:]/.test(text) && isDescriptor(kind, Buffer.from(text)) && faultOfSignature(kind, text) !== undefined
  )
}

/**
 * Most signatures are only compared as text. One that matches these patterns is valid, and need not be parsed to
 * tell.
 */
const everyday = (() => {
  const name = String.raw`[\w$]+`
  const reference = (args: string) => String.raw`(?:\[*(?:L[\w$/]+${args};|T${name};)|\[+[BCDFIJSZ])`
  const around = (inner: string) => `(?:<(?:\\*|[+-]?${reference(inner)})+>)?`
  const args = around(around(''))
  const type = `(?:[BCDFIJSZ]|${reference(args)})`
  const parameters = `(?:<(?:${name}::?L[\\w$/]+${around('')};)+>)?`
  return {
    class: new RegExp(`^${parameters}(?:L[\\w$/]+${args};)+$`),
    method: new RegExp(`^${parameters}\\(${type}*\\)(?:V|${type})$`),
    field: new RegExp(`^${type}$`),
  }
})()

export function faultOfSignature(kind: SignatureKind, text: string): SignatureError['reason'] | undefined {
  if (text.length <= limits.signatureDepth && everyday[kind].test(text)) return undefined
  try {
    new Parser(text)[kind]()
    return undefined
  } catch (error) {
    if (error instanceof SignatureError) return error.reason
    throw error
  }
}

const primitive = (name: PrimitiveName): JavaType => ({ kind: 'primitive', name })
const voidType = primitive('void')
const primitives: Readonly<Record<string, JavaType>> = {
  B: primitive('byte'),
  C: primitive('char'),
  D: primitive('double'),
  F: primitive('float'),
  I: primitive('int'),
  J: primitive('long'),
  S: primitive('short'),
  Z: primitive('boolean'),
}
const none: readonly never[] = []
const identifier = /[^.;[/<>:]+/y
const classPath = /[^.;[<>:]+/y
const classPathInDescriptor = /[^;]+/y

class Parser {
  private at = 0

  /** In a descriptor, `<`, `>` and `:` are ordinary characters of a name. */
  constructor(
    private readonly text: string,
    private readonly descriptor = false,
  ) {}

  class(): ClassSignature {
    const typeParameters = this.typeParameters()
    const superclass = this.classType(0)
    const interfaces: ClassType[] = []
    while (this.at < this.text.length) interfaces.push(this.classType(0))
    return { typeParameters, superclass, interfaces }
  }

  method(): MethodSignature {
    const typeParameters = this.typeParameters()
    this.expect('(')
    const parameters: JavaType[] = []
    while (!this.accept(')')) parameters.push(this.type(0))
    const result = this.accept('V') ? voidType : this.type(0)
    const throws: JavaType[] = []
    while (this.accept('^')) throws.push(this.reference(0))
    return this.finish({ typeParameters, parameters, result, throws })
  }

  field(): JavaType {
    return this.finish(this.type(0))
  }

  private typeParameters(): readonly TypeParameter[] {
    if (!this.accept('<')) return none
    const parameters: TypeParameter[] = []
    do {
      const name = this.match(identifier)
      this.expect(':')
      // The class bound is left out where the first bound is an interface.
      const bounds = /[LT[]/.test(this.text.charAt(this.at)) ? [this.reference(1)] : []
      while (this.accept(':')) bounds.push(this.reference(1))
      parameters.push({ name, bounds })
    } while (!this.accept('>'))
    return parameters
  }

  private type(depth: number): JavaType {
    const type = primitives[this.text.charAt(this.at)]
    if (!type) return this.reference(depth)
    this.at++
    return type
  }

  private reference(depth: number): JavaType {
    if (this.accept('[')) return { kind: 'array', element: this.type(this.deeper(depth)) }
    if (!this.accept('T')) return this.classType(depth)
    const name = this.match(identifier)
    this.expect(';')
    return { kind: 'variable', name }
  }

  private classType(depth: number): ClassType {
    this.expect('L')
    const name = withDots(this.match(this.descriptor ? classPathInDescriptor : classPath))
    let type: ClassType = { kind: 'class', name, args: this.typeArguments(depth) }
    while (this.accept('.')) {
      depth = this.deeper(depth)
      const inner = `${type.name}$${this.match(identifier)}`
      type = { kind: 'class', name: inner, args: this.typeArguments(depth), outer: type }
    }
    this.expect(';')
    return type
  }

  private typeArguments(depth: number): readonly TypeArgument[] {
    if (!this.accept('<')) return none
    const args: TypeArgument[] = []
    do args.push(this.typeArgument(this.deeper(depth)))
    while (!this.accept('>'))
    return args
  }

  private typeArgument(depth: number): TypeArgument {
    if (this.accept('*')) return { kind: 'wildcard' }
    if (this.accept('+')) return { kind: 'wildcard', upper: this.reference(depth) }
    if (this.accept('-')) return { kind: 'wildcard', lower: this.reference(depth) }
    return this.reference(depth)
  }

  private deeper(depth: number): number {
    if (depth >= limits.signatureDepth) throw new SignatureError('too-deep', this.text)
    return depth + 1
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.at)
    if (!pattern.test(this.text)) throw new SignatureError('ill-formed', this.text)
    this.at = pattern.lastIndex
    return this.text.slice(start, this.at)
  }

  private accept(character: string): boolean {
    if (this.text[this.at] !== character) return false
    this.at++
    return true
  }

  private expect(character: string): void {
    if (!this.accept(character)) throw new SignatureError('ill-formed', this.text)
  }

  private finish<T>(parsed: T): T {
    if (this.at < this.text.length) throw new SignatureError('ill-formed', this.text)
    return parsed
  }
}
