// What a class's code refers to, and enough of its flow to tell whether a reference is always reached.

/** A reference in the constant pool, which the JVM resolves when the code first runs. */
export interface Link {
  readonly kind: 'class' | 'field' | 'method'
  /** The class that the reference names. The member may be one that this class inherits. */
  readonly owner: string
  /** Both are empty for a class. */
  readonly name: string
  readonly descriptor: string
}

/** An instruction that links, names a string or changes the flow. `at` is its offset in the code. */
export type Step = { readonly at: number } &
  /** Only a call that is linked at run time, such as a lambda's, has more than one link. */
  (
    | {
        readonly kind: 'link'
        readonly links: readonly Link[]
        readonly writes: boolean
        readonly op: number
      }
    | { readonly kind: 'text'; readonly text: string }
    /** With several targets it is a decision, and one of them may be the next instruction. */
    | { readonly kind: 'jump'; readonly targets: readonly number[] }
    | { readonly kind: 'return' | 'throw' }
  )

/** A `catch` around the offsets from `start` up to `end`. A `finally` is none. */
export interface Handler {
  readonly start: number
  readonly end: number
  readonly target: number
  readonly catches: string
}

export interface Body {
  readonly steps: readonly Step[]
  readonly handlers: readonly Handler[]
}

/** The instruction that uses a link. `class` stands for those that only name a class, such as a cast. */
export type Operation =
  | `${'get' | 'put'}${'field' | 'static'}`
  | `invoke${'virtual' | 'special' | 'static' | 'interface'}`
  | 'new'
  | 'class'
  /** Makes an object of the owner, and implements that one method. */
  | 'lambda'

/** A link with all that the JVM checks when it resolves it. */
export interface Reference extends Link {
  readonly operation: Operation
  /** It was compiled against an interface. Only a method's reference records that. */
  readonly onInterface: boolean
  /** It stands in a method reference, such as `Lamp::on`. */
  readonly isHandle: boolean
}

export interface Code {
  /** In the order of the instructions, then the classes that are caught. */
  readonly references: readonly Reference[]
  /** The descriptor of what the method returns, if that is just an argument or the result of its last reference. */
  readonly returned: string | undefined
}

export interface Bytecode {
  /** It loads only on the Java version that it was compiled for, and only with `--enable-preview`. */
  readonly usesPreview: boolean
  /** From the constant pool alone. Given another version of the class, only those that the other lacks. */
  links(other?: Bytecode): Link[]
  /** One for each of the class's methods, in their order. That of an abstract or native method has no steps. */
  bodies(): Body[]
  /** Likewise one for each method. */
  code(): Code[]
  /** The classes in the constant pool. Cheaper than `links`. */
  classNames(): string[]
}

export function classLink(owner: string): Link {
  return { kind: 'class', owner, name: '', descriptor: '' }
}

export function linkKey({ owner, name, descriptor }: Link): string {
  return `${owner} ${name} ${descriptor}`
}
