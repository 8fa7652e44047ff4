// The derived clients do not show every true break. Where the engine claims one more, javac and the JVM try its witness.
import { join } from 'node:path'
import type { Api } from '../../src/api/api.js'
import { methodsNamed } from '../../src/api/members/members.js'
import type { Finding } from '../../src/diff/finding.js'
import type { Versions } from '../../src/diff/versions.js'
import { proveWitnesses } from '../../src/witness/witnesses.js'
import type { Truth } from '../cases/oracle.js'

export interface Claim {
  readonly truth: Truth
  readonly findings: readonly Finding[]
}

/** A call that a new overload makes ambiguous is no break. */
function hasNewOverload({ old, new: current }: Versions, { new: declaration }: Finding) {
  const { type = '', info } = declaration ?? {}
  const overloads = (api: Api) => {
    const file = api.hierarchy.find(type)
    const methods = file && info ? methodsNamed(api, file, info.name) : []
    return methods.map((method) => `${method.info.access} ${method.info.descriptor}`)
  }
  return !info || overloads(current).some((overload) => !overloads(old).includes(overload))
}

/** The truths of one new version, with the breaks that only a witness shows. */
export async function withWitnesses(folder: string, versions: Versions, claims: readonly Claim[]) {
  const open = claims.flatMap(({ truth, findings }) =>
    (['binary', 'source'] as const)
      .filter((kind) => !truth[kind])
      .flatMap((kind) =>
        findings
          .filter(({ impacts }) => impacts.some((impact) => impact.kind === kind))
          .map((finding) => ({ truth, findings: [finding], breaks: [kind] })),
      ),
  )
  const { proverFor } = await import('../../src/witness/prover/prover.js')
  const classpath = (version: string) => [join(folder, `${version}.jar`), join(folder, 'dep.jar')]
  const prover = proverFor({ old: classpath('old'), new: classpath(claims[0].truth.version) }, process.env)
  const witnesses = await proveWitnesses(versions, open, prover)
  return claims.map(({ truth }): Truth => {
    const proofs = open.flatMap(({ truth: of, findings, breaks: [kind] }, index) => {
      const error = of === truth ? witnesses[index]?.messages?.[kind] : undefined
      return error && !(error.includes('is ambiguous') && hasNewOverload(versions, findings[0]))
        ? [[kind, { error, client: '' }]]
        : []
    })
    return { ...truth, ...Object.fromEntries(proofs) }
  })
}
