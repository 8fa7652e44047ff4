import { sourceName } from '../../api/notation.js'
import { readServices } from '../../archive/services.js'
import type { Library } from '../../classfile/model.js'
import { packageOf, withoutPackage } from '../../classfile/names.js'
import type { Findings } from '../findings.js'
import { classNames, isKeptType, releasedTypes, type Artifacts } from './artifacts.js'

export function compareServices({ editions, versions }: Artifacts, findings: Findings): void {
  const [old, current] = [providersIn(editions.old.library), providersIn(editions.new.library)]
  const hadModuleName =
    editions.old.library.module ?? editions.old.library.manifest.get('automatic-module-name')
  for (const name of new Set([...old.classpath.keys(), ...old.modulePath.keys()])) {
    // Nobody else can load a service that the library keeps to itself, and one that is gone is reported as a type.
    if (versions.old.owns(name) && !isKeptType(versions, name)) continue
    const providers = {
      classpath: { old: old.classpath.get(name) ?? [], new: current.classpath.get(name) ?? [] },
      modulePath: {
        old: (hadModuleName && old.modulePath.get(name)) || [],
        new: current.modulePath.get(name) ?? [],
      },
      isDeclared: editions.old.library.module !== undefined || editions.new.library.module !== undefined,
    }
    findings.apply('service', providers, () => ({
      subject: { kind: 'service', name: sourceName(name) },
      through: releasedTypes(versions, [name]),
      cause: `service ${name}`,
    }))
  }
}

/** On the module path, a descriptor's `provides` replace the files in META-INF/services. */
function providersIn({ archive, module }: Library) {
  const classpath = readServices(archive)
  const declared = module?.provides.map((entry) => [entry.service, entry.with] as const)
  return { classpath, modulePath: declared ? new Map(declared) : classpath }
}

/** kotlinc finds a library's top-level declarations only through the classes that a `.kotlin_module` file lists. */
export function compareKotlinModules({ editions, versions }: Artifacts, findings: Findings): void {
  const old = kotlinModulesIn(editions.old.library)
  if (old.length === 0) return
  const current = kotlinModulesIn(editions.new.library)
  if (old.every((file) => current.some((other) => other.equals(file)))) return
  const unlisted = classNames(versions.old).filter(
    (name) => lists(old, name) && !lists(current, name) && isKeptType(versions, name),
  )
  for (const name of unlisted) {
    findings.apply('kotlin-module', { old: true, new: false, isForDeclarations: true }, (rule) => ({
      subject: { kind: 'class', name },
      through: releasedTypes(versions, [name]),
      cause: `${rule.id} ${name}`,
    }))
  }
  if (unlisted.length > 0) return
  const files = { old: true, new: current.length > 0, isForDeclarations: false }
  findings.apply('kotlin-module', files, (rule) => ({ cause: rule.id }))
}

function kotlinModulesIn({ archive }: Library): Buffer[] {
  return archive.names
    .filter((name) => name.endsWith('.kotlin_module') && /^META-INF\/[^/]+$/.test(name))
    .flatMap((name) => archive.read(name) ?? [])
}

/** The file is a protobuf message, in which a package and each of its classes stand as a string after its length. */
function lists(modules: readonly Buffer[], className: string): boolean {
  const strings = [packageOf(className), withoutPackage(className)].map((text) => {
    const bytes = Buffer.from(text)
    const length = bytes.length < 0x80 ? [bytes.length] : [0x80 | (bytes.length & 0x7f), bytes.length >> 7]
    return Buffer.concat([Uint8Array.from(length), bytes])
  })
  return modules.some((file) => strings.every((text) => file.includes(text)))
}
