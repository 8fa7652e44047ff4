import { toolJars } from '../../../scripts/maven-tools.js'
import { openLibrary } from '../../../src/classfile/library.js'
import type { ClassFile } from '../../../src/classfile/model.js'
import { declarationsIn } from '../../../src/languages/kotlin/declarations.js'
import { classFacts, metadataOf } from '../../../src/languages/kotlin/metadata.js'
import { runTool } from './kotlinc.js'

/** What kotlin-metadata-jvm reads in a JAR. The validator's classpath adds ASM to it. */
export function oracleFacts(jar: string) {
  const classpath = [
    ...toolJars('kotlin-metadata'),
    ...toolJars('kotlin-validator').filter((path) => /asm-[^/\\]*$/.test(path)),
  ]
  return runTool('DumpMetadata', classpath, [jar]).trim().split(/\r?\n/).sort()
}

export function ourFacts(jar: string) {
  const classes = openLibrary(jar).classes()
  return classes.names.flatMap((name) => factsOf(classes.find(name)!).map((fact) => `${name} ${fact}`)).sort()
}

function factsOf(file: ClassFile) {
  const metadata = metadataOf(file)
  if (!metadata) return []
  if (metadata.kind === 'synthetic') return ['synthetic']
  if (metadata.kind === 'facade') return [`facade ${metadata.parts.join()}`]
  const { visibility, sealed, companion = '-' } = classFacts(metadata)
  return [
    metadata.kind === 'class' ? `class ${visibility} ${sealed} ${companion}` : metadata.kind,
    ...declarationsIn(metadata).map(
      (each) =>
        `${each.kind} ${each.name} ${each.descriptor} ${each.visibility} defaults=${each.defaults.map(Number).join('')}`,
    ),
  ]
}
