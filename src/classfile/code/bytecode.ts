import { memo } from '../../support/memo.js'
import { findAttribute } from '../parse/attributes.js'
import { Tag, type ConstantPool } from '../parse/constant-pool.js'
import { memberEnd, type Layout } from '../parse/layout.js'
import { readBody } from './body.js'
import { linkAt, linksIn } from './links.js'
import type { Body, Bytecode, Link } from './model.js'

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

  bodies(): Body[] {
    const pool = this.#pool
    const { methods, attributes } = this.#layout
    const bootstraps = findAttribute(pool, attributes, 'BootstrapMethods')
    const argumentsOfCalls = bootstraps?.list(() => {
      bootstraps.skip(2)
      return bootstraps.list(() => bootstraps.u2()).slice(0, linksOfOneCall)
    })
    const linksOf = memo((index: number) => {
      const isCall = pool.tag(index) === Tag.invokeDynamic
      const indexes = isCall ? argumentsOfCalls?.[pool.u2(pool.locate(index, Tag.invokeDynamic))] : [index]
      return (indexes ?? []).flatMap((each) => linkAt(pool, each) ?? [])
    })
    const bodies: Body[] = []
    for (let count = pool.u2(methods), at = methods + 2; count > 0; count--, at = memberEnd(pool, at)) {
      const code = findAttribute(pool, at + 6, 'Code')
      bodies.push(code ? readBody(code, linksOf) : noBody)
    }
    return bodies
  }
}
