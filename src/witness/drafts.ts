// From a change to the source of its witness. The rule's record names the uses that can show it.
import { witnessOf } from '../diff/catalogue.js'
import type { Finding } from '../diff/finding.js'
import type { Versions } from '../diff/versions.js'
import type { ClientUse } from '../diff/rule.js'
import type { BreakKind } from '../model/rule.js'
import { once } from '../support/memo.js'
import { ClientClass } from './java/client-class.js'
import { enclose } from './java/subclass.js'
import { suffixMark, Unit, Unwritable } from './java/unit.js'
import { annotations, repeatedAnnotations } from './uses/annotations.js'
import { anyCalls, calls, instantiations, references, superCalls } from './uses/calls.js'
import { constants, reads, writes } from './uses/fields.js'
import { scopeOf, type Probe, type Probes } from './uses/probe.js'
import { implementations, lambdas, overrides, subclasses } from './uses/subclasses.js'
import { passedLambdas, widenings } from './uses/supertypes.js'
import { memberTypes, names, recordPatterns, typeArguments } from './uses/types.js'

const probesFor: Record<ClientUse, Probes> = {
  call: calls,
  'call-any-method': anyCalls,
  'call-super': superCalls,
  'refer-to-method': references,
  instantiate: instantiations,
  read: reads,
  write: writes,
  'use-as-constant': constants,
  name: names,
  'name-member-type': memberTypes,
  'give-type-arguments': typeArguments,
  'match-record': recordPatterns,
  widen: widenings,
  annotate: annotations,
  'annotate-twice': repeatedAnnotations,
  extend: subclasses,
  implement: implementations,
  override: overrides,
  'write-lambda': lambdas,
  'pass-lambda': passedLambdas,
}

/** The findings that one change stands for, with the one that it shows first. */
export interface Break {
  readonly findings: readonly Finding[]
  readonly breaks: readonly BreakKind[]
}

/** A witness's source, with any suffix after the names of its classes. */
export type Draft = (suffix?: string) => string

/** For each use of each finding, and for a change. They keep a proof's time in proportion to the changes. */
const most = { probes: 30, findings: 4, drafts: 60 }

/** The likeliest comes first. Only a proof looks at the others. */
export function* draftsOf(versions: Versions, { findings, breaks }: Break): Generator<Draft> {
  const showing = (kind: BreakKind) => writable(versions, expected(versions, findings, kind))
  const [source] = breaks.includes('source') ? showing('source') : []
  const linking = once(() => {
    const [first] = breaks.includes('binary') ? showing('binary') : []
    return first
  })
  const joined = (other: Written) => {
    const binary = linking()
    return binary ? draft(versions, [binary.probe, other.probe]) : other.alone
  }
  const likeliest = source
    ? source.probe.shows.includes('binary')
      ? source.alone
      : joined(source)
    : linking()?.alone
  if (likeliest) yield likeliest

  let count = 0
  for (const each of writable(versions, all(versions, findings))) {
    if (++count > most.drafts) return
    yield each.alone
    if (breaks.length > 1) yield joined(each)
  }
}

function* expected(versions: Versions, findings: readonly Finding[], kind: BreakKind): Generator<Probe> {
  const having = findings.filter(({ impacts }) => impacts.some((impact) => impact.kind === kind))
  for (const finding of having.slice(0, most.findings)) {
    const isHit = ({ who }: Probe) => finding.impacts.some((each) => each.kind === kind && each.who === who)
    for (const probe of all(versions, [finding])) if (isHit(probe) && probe.shows.includes(kind)) yield probe
  }
}

function* all(versions: Versions, findings: readonly Finding[]): Generator<Probe> {
  for (const finding of findings.slice(0, most.findings)) {
    const type = (finding.old ?? finding.new ?? finding.through?.[0])?.type
    const file = type === undefined ? undefined : versions.old.hierarchy.find(type)
    if (!file) continue
    for (const use of witnessOf(finding.rule)?.uses ?? []) {
      let count = 0
      for (const probe of probesFor[use]({ versions, finding, file })) {
        if (++count > most.probes) break
        yield probe
      }
    }
  }
}

interface Written {
  readonly probe: Probe
  readonly alone: Draft
}

function* writable(versions: Versions, probes: Iterable<Probe>): Generator<Written> {
  for (const probe of probes) {
    try {
      yield { probe, alone: draft(versions, [probe]) }
    } catch (error) {
      if (!(error instanceof Unwritable)) throw error
    }
  }
}

function draft(versions: Versions, probes: readonly Probe[]): Draft {
  const unit = new Unit(versions.old)
  const classes = probes.map((probe) => {
    const client = new ClientClass(unit, probe.scope)
    probe.write(client)
    const outer = client.needsEnclosing
    if (!outer) return `${client.render()}\n`
    const around = new ClientClass(unit, scopeOf(versions.old, outer))
    return `${enclose(client, around, versions.new, outer)}\n`
  })
  const text = unit.render(classes)
  return (suffix = '') => text.replaceAll(suffixMark, suffix)
}
