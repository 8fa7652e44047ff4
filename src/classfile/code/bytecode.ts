import { memo } from '../../support/memo.js'
import { findAttribute } from '../parse/attributes.js'
import { Tag, type ConstantPool } from '../parse/constant-pool.js'
import { memberEnd, type Layout } from '../parse/layout.js'
import { readBody } from './body.js'
import { linkAt, linksIn } from './links.js'
import type { Body, Bytecode, Code, Link } from './model.js'
import { codeOf, referencesAt } from './references.js'

const previewMinorVersion = 0xffff
/** Java 12's. Before it, the minor version meant nothing. */
const firstWithPreviews = 56
/** A lambda has one among its arguments. A record's `equals` has one for each field, and a switch one for each case. */
const linksOfOneCall = 16

const noBody: Body = { steps: [], handlers: [] }

/** Keeps nothing that it decodes, since most callers read a class's code once. */
export class LazyBytecode implements Bytecode {
  readonly #pool: ConstantPool
  readonly #layout: Layout

  constructor(pool: ConstantPool, layout: Layout) {
    this.#pool = pool
    this.#layout = layout
  }

  get usesPreview(): boolean {
    return this.#pool.u2(4) === previewMinorVersion && this.#pool.majorVersion >= firstWithPreviews
  }

  links(other?: Bytecode): Link[] {
    return linksIn(this.#pool, other instanceof LazyBytecode ? other.#pool : undefined)
  }

  classNames(): string[] {
    const pool = this.#pool
    const names: string[] = []
    for (let index = 1; index < pool.count; index++) {
      const link = pool.tag(index) === Tag.class ? linkAt(pool, index) : undefined
      if (link) names.push(link.owner)
    }
    return names
  }

  bodies(): Body[] {
    const pool = this.#pool
    const argumentsOf = this.#argumentsOfCalls()
    const linksOf = memo((index: number) =>
      (argumentsOf(index) ?? [index]).flatMap((each) => linkAt(pool, each) ?? []),
    )
    return this.#mapMethods((body) => body(linksOf))
  }

  code(): Code[] {
    const pool = this.#pool
    const argumentsOf = this.#argumentsOfCalls()
    const referencesOf = memo((index: number) => referencesAt(pool, index, argumentsOf(index)))
    return this.#mapMethods((body, at) => codeOf(body(referencesOf), pool.text(pool.u2(at + 4))))
  }

  /** The constants that an `invokedynamic` passes to its bootstrap method. Undefined for any other constant. */
  #argumentsOfCalls(): (index: number) => number[] | undefined {
    const pool = this.#pool
    const bootstraps = findAttribute(pool, this.#layout.attributes, 'BootstrapMethods')
    const all = bootstraps?.list(() => {
      bootstraps.skip(2)
      return bootstraps.list(() => bootstraps.u2()).slice(0, linksOfOneCall)
    })
    return (index) =>
      pool.tag(index) === Tag.invokeDynamic
        ? (all?.[pool.u2(pool.locate(index, Tag.invokeDynamic))] ?? [])
        : undefined
  }

  #mapMethods<T>(map: (body: (linksOf: (index: number) => readonly Link[]) => Body, at: number) => T): T[] {
    const pool = this.#pool
    const { methods } = this.#layout
    const results: T[] = []
    for (let count = pool.u2(methods), at = methods + 2; count > 0; count--, at = memberEnd(pool, at)) {
      const code = findAttribute(pool, at + 6, 'Code')
      results.push(map((linksOf) => (code ? readBody(code, linksOf) : noBody), at))
    }
    return results
  }
}
