// Compares what only Kotlin's metadata shows, in classes that need not be API themselves.
import type { Api } from '../../api/api.js'
import { typeDeclaration } from '../../api/declarations.js'
import type { ClassFile } from '../../classfile/model.js'
import { packageOf } from '../../classfile/names.js'
import type { Findings } from '../findings.js'
import type { Versions } from '../versions.js'

export function compareKotlinRecords(versions: Versions, findings: Findings): void {
  const [old, current] = [versions.old, versions.new].map((api) =>
    [...versions.changed].sort().flatMap((name) => {
      const file = api.ownClass(name)
      return file?.mayMention('kotlin.Metadata') && api.reach.isExported(packageOf(name)) ? file : []
    }),
  )
  for (const file of old ?? []) comparePublished(file, versions, findings)

  // An alias belongs to its package, so it may move between files.
  const [before, after] = [aliasesIn(versions.old, old), aliasesIn(versions.new, current)]
  for (const [name, { file }] of new Map([...after, ...before])) {
    const pair = { old: before.get(name)?.alias, new: after.get(name)?.alias }
    findings.apply('kotlin-type-alias', pair, (rule) => ({
      subject: { kind: 'type-alias', name },
      through: [typeDeclaration(file)],
      cause: `${rule.id} ${name}`,
    }))
  }
}

function aliasesIn(api: Api, files: readonly ClassFile[] = []) {
  return new Map(
    files.flatMap((file) =>
      (api.language(file)?.typeAliases?.() ?? []).map((alias) => [alias.name, { alias, file }] as const),
    ),
  )
}

function comparePublished(file: ClassFile, { old, new: current }: Versions, findings: Findings): void {
  const { name } = file
  const after = current.ownClass(name)
  if (!after || !old.reach.canName(name) || current.reach.canName(name)) return
  const published = { old: old.language(file)?.form?.()?.isPublished ?? false, new: false }
  findings.apply('kotlin-published', published, (rule) => ({
    old: typeDeclaration(file),
    new: typeDeclaration(after),
    cause: `${rule.id} ${name}`,
  }))
}
