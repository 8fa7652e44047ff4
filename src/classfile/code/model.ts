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
    | { readonly kind: 'link'; readonly links: readonly Link[]; readonly writes: boolean }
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

export interface Bytecode {
  /** It loads only on the Java version that it was compiled for, and only with `--enable-preview`. */
  readonly usesPreview: boolean
  /** From the constant pool alone. Given another version of the class, only those that the other lacks. */
  links(other?: Bytecode): Link[]
  /** One for each of the class's methods, in their order. That of an abstract or native method has no steps. */
  bodies(): Body[]
}

export function linkKey({ owner, name, descriptor }: Link): string {
  return `${owner} ${name} ${descriptor}`
}
