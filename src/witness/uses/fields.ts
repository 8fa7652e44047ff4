// Reads and writes of fields, and their use as constants.
import { argumentsFor } from '../../api/calls/arguments.js'
import { clientOf } from '../../api/client.js'
import { isEnumConstant, isFinal, isStatic, memberVisibility, Visibility } from '../../api/members/member.js'
import { fieldNamed, type Field } from '../../api/members/members.js'
import { servesAs } from '../../api/types/conversions.js'
import { sameType } from '../../api/types/types.js'
import type { JavaType } from '../../classfile/java-type.js'
import { parseFieldSignature } from '../../classfile/signature.js'
import type { BreakKind } from '../../model/rule.js'
import { ClientMethod } from '../java/client-method.js'
import { ownType } from '../java/spelling.js'
import { identifier } from '../java/unit.js'
import { argumentText, receiverOf } from './call-text.js'
import { bothKinds, probe, rawness, scopeOf, typePairOf, type Probe, type Target } from './probe.js'
import { resultUses, type ResultUse } from './results.js'

export function* reads(target: Target): Generator<Probe> {
  const [field, type] = [fieldOf(target), typePairOf(target)]
  if (!field || !type) return
  const now = fieldNamed(target.versions.new, type.new, field.info.name)?.type
  const stillCompiles =
    now && !sameType(now, field.type) && !isFinal(field) && servesAs(type.client(), now, field.type)
  for (const raw of rawness(target)) {
    for (const use of resultUses(scopeOf(target.versions.old, target.file), typeOf(field, raw), now))
      yield access(
        target,
        field,
        raw,
        use,
        stillCompiles || (now && isEnumConstant(field)) ? ['binary'] : bothKinds,
      )
  }
}

export function* writes(target: Target): Generator<Probe> {
  const { versions, file } = target
  const field = fieldOf(target)
  if (!field || isFinal(field)) return
  for (const raw of rawness(target)) {
    const client = clientOf(versions, versions.old.generics.parametersOf(file.name))
    for (const argument of argumentsFor(client, typeOf(field, raw))) {
      const use: ResultUse = (method, place) => `${place} = ${argumentText(target, method, argument)};`
      yield { ...access(target, field, raw, use, bothKinds), scope: client.oldScope }
    }
  }
}

/** As the label of a `case`. Joined to a string, a constant of any type is one. */
export function* constants(target: Target): Generator<Probe> {
  const field = fieldOf(target)
  if (!field) return
  if (isEnumConstant(field)) {
    yield probe(target, 'callers', (client) => {
      const body = new ClientMethod(client)
      body.finish([`switch (${body.value(field.type)}) { case ${identifier(field.info.name)}: }`])
    })
    return
  }
  const who = isStatic(field) && memberVisibility(field) === Visibility.everybody ? 'callers' : 'implementers'
  yield probe(target, who, (client) => {
    const body = new ClientMethod(client)
    const receiver = receiverOf(
      target,
      field,
      { receiver: ownType(client.api, target.file.name, true), who },
      body,
    )
    const name = `${isStatic(field) ? `${receiver}.` : ''}${identifier(field.info.name)}`
    const isInt = field.info.descriptor === 'I'
    const selector = body.parameter(isInt ? 'int' : client.className('java.lang.String'), 'value')
    body.finish([`switch (${selector}) { case ${isInt ? '' : '"" + '}${name}: }`])
  })
}

function fieldOf({ versions, file, finding }: Target): Field | undefined {
  const field = finding.old?.info && fieldNamed(versions.old, file, finding.old.info.name)
  return field?.reach === 'source' ? field : undefined
}

function typeOf(field: Field, raw: boolean): JavaType {
  return raw && !isStatic(field) ? parseFieldSignature(field.info.descriptor) : field.type
}

function access(
  target: Target,
  field: Field,
  raw: boolean,
  use: ResultUse,
  shows: readonly BreakKind[],
): Probe {
  const who = memberVisibility(field) === Visibility.everybody ? 'callers' : 'implementers'
  const write: Probe['write'] = (client) => {
    const body = new ClientMethod(client)
    const receiver = receiverOf(
      target,
      field,
      { receiver: ownType(client.api, target.file.name, raw), who },
      body,
    )
    body.finish([use(body, body.access(receiver, field))])
  }
  return probe(target, who, write, shows)
}
