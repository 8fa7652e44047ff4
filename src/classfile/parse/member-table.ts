// A comparison needs few of a class's members, and an object for each would be most of its memory.
import { pooledInts, slots } from '../../support/allocate.js'
import type { ConstantPool } from './constant-pool.js'
import { isGenerated, memberEnd } from './layout.js'
import type { MemberInfo, MemberTable } from '../model.js'
import { nameKey, nameKeysIn } from './name-key.js'
import { sameMember } from './unchanged.js'

/** The columns of a hash table with a row for each member. `head` and `next` hold a row plus one, or 0 at the end. */
const [start, key, head, next, columns] = [0, 1, 2, 3, 4]

const none: readonly never[] = []

export class LazyMemberTable<Info extends MemberInfo> implements MemberTable<Info> {
  readonly #pool: ConstantPool
  readonly #size: number
  readonly #cells: Int32Array
  readonly #Member: new (pool: ConstantPool, at: number) => Info
  #kept: (Info | undefined)[] | undefined
  #all: readonly Info[] | undefined

  /** For a table whose layout has been checked. */
  constructor(pool: ConstantPool, table: number, Member: new (pool: ConstantPool, at: number) => Info) {
    const size = pool.u2(table)
    const cells = pooledInts(columns * size)
    const keyOf = nameKeysIn(pool)
    for (let row = 0, at = table + 2; row < size; row++, at = memberEnd(pool, at)) {
      cells[columns * row + start] = at
      cells[columns * row + key] = keyOf(pool.u2(at + 2))
    }
    for (let row = size - 1; row >= 0; row--) {
      const bucket = columns * ((cells[columns * row + key] ?? 0) % size) + head
      cells[columns * row + next] = cells[bucket] ?? 0
      cells[bucket] = row + 1
    }
    this.#pool = pool
    this.#size = size
    this.#cells = cells
    this.#Member = Member
  }

  all(): readonly Info[] {
    return (this.#all ??= this.filter(() => true))
  }

  filter(test: (member: Info) => boolean): Info[] {
    const found: Info[] = []
    for (let row = 0; row < this.#size; row++) {
      const member = this.#member(row)
      if (test(member)) found.push(this.#keep(row, member))
    }
    return found
  }

  named(name: string): readonly Info[] {
    const wanted = nameKey(name)
    let found: Info[] | undefined
    for (let row = this.#find(wanted); row >= 0; row = this.#find(wanted, row)) {
      const member = this.#member(row)
      if (member.name === name) (found ??= []).push(this.#keep(row, member))
    }
    return found ?? none
  }

  forEachKey(visit: (key: number, access: number) => void): void {
    for (let row = 0; row < this.#size; row++)
      visit(this.#cell(row, key), this.#pool.u2(this.#cell(row, start)))
  }

  namesUnlike(other: MemberTable<MemberInfo>): string[] {
    if (!(other instanceof LazyMemberTable)) return [...this.all(), ...other.all()].map(({ name }) => name)
    const names: string[] = []
    const hasTwin = slots<boolean>(other.#size)
    // Overloads are paired in order. For each key, this holds the other table's row that was paired last. It is
    // indexed by that table's first row with the key.
    const progress = slots<number | undefined>(other.#size)
    for (let row = 0; row < this.#size; row++) {
      const at = this.#cell(row, start)
      const wanted = this.#cell(row, key)
      const first = other.#find(wanted)
      const partner = first < 0 ? first : other.#find(wanted, progress[first])
      if (partner >= 0) {
        progress[first] = partner
        hasTwin[partner] = sameMember(this.#pool, at, other.#pool, other.#cell(partner, start))
      }
      if (partner < 0 || !hasTwin[partner]) this.#note(row, names)
    }
    for (let row = 0; row < other.#size; row++) if (!hasTwin[row]) other.#note(row, names)
    return names
  }

  #note(row: number, names: string[]): void {
    const at = this.#cell(row, start)
    if (!isGenerated(this.#pool, at)) names.push(this.#pool.text(this.#pool.u2(at + 2)))
  }

  /** The first row with that key, or the next after a row that has it. Otherwise -1. */
  #find(wanted: number, after?: number): number {
    if (this.#size === 0) return -1
    let row = (after === undefined ? this.#cell(wanted % this.#size, head) : this.#cell(after, next)) - 1
    while (row >= 0 && this.#cell(row, key) !== wanted) row = this.#cell(row, next) - 1
    return row
  }

  #cell(row: number, column: number): number {
    return this.#cells[columns * row + column] ?? 0
  }

  #member(row: number): Info {
    return this.#kept?.[row] ?? new this.#Member(this.#pool, this.#cell(row, start))
  }

  /** Makes sure that a member is always the same object, since callers compare members with `===`. */
  #keep(row: number, member: Info): Info {
    return ((this.#kept ??= slots<Info | undefined>(this.#size))[row] ??= member)
  }
}

/** For members that do not come from a class file. */
export function listedMembers<Info extends MemberInfo>(members: readonly Info[]): MemberTable<Info> {
  return {
    all: () => members,
    filter: (test) => members.filter(test),
    named: (name) => members.filter((member) => member.name === name),
    forEachKey: (visit) => members.forEach(({ name, access }) => visit(nameKey(name), access)),
    namesUnlike: (other) => [...members, ...other.all()].map(({ name }) => name),
  }
}
