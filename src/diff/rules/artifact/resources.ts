import { firstOf } from '../../../support/text.js'
import { binary, source, type Rule } from '../../rule.js'
import type { Pair } from '../../subjects.js'

const dropped = ({ old, new: current }: Pair<readonly string[]>) =>
  old.filter((name) => !current.includes(name))

export const resourceRules: readonly Rule[] = [
  {
    id: 'module-provides-removed',
    title: 'Service no longer provided',
    event: 'removed',
    explanation:
      'On the module path, `ServiceLoader` no longer finds any provider of the service in this module. There, a ' +
      'JAR with a `module-info` needs `provides`, whatever `META-INF/services` says.',
    avoid: 'keep a `provides` for the service in `module-info.java`',
    reference: 'JLS 7.7.4',
    traits: { inModuleInfo: true, outlastsRecompiling: true },
    on: 'service',
    test: ({ modulePath, isDeclared }) =>
      isDeclared &&
      modulePath.old.length > 0 &&
      modulePath.new.length === 0 && {
        impacts: [binary('callers', 'NoSuchElementException')],
        detail: `was provided by ${firstOf(modulePath.old, 3)}`,
      },
  },
  {
    id: 'service-provider-removed',
    title: 'Service provider removed',
    event: 'removed',
    explanation:
      'A provider has left `META-INF/services` or a `provides`, so `ServiceLoader` no longer finds it.',
    avoid: 'keep the provider listed, and merge the files in `META-INF/services` when shading',
    caution: 'Clients that relied on this provider get another one, or none, and no error says why.',
    on: 'service',
    test({ classpath, modulePath }) {
      const names = [...new Set([...dropped(classpath), ...dropped(modulePath)])]
      return (
        names.length > 0 && { otherwise: 'neutral', detail: `no longer provided by ${firstOf(names, 3)}` }
      )
    },
  },
  {
    id: 'kotlin-module-removed',
    title: 'Kotlin module file removed',
    event: 'removed',
    explanation:
      "kotlinc finds a library's top-level functions, properties and type aliases through " +
      '`META-INF/*.kotlin_module`. Kotlin source that uses one which is not listed there no longer compiles.',
    avoid:
      'keep the `.kotlin_module` files in the JAR, and give each Kotlin module that is merged into it its own name',
    caution: 'Nothing breaks now, but kotlinc would not find a top-level declaration that is added later.',
    reference: 'Kotlin: Packages and imports',
    on: 'kotlin-module',
    test: ({ old, new: current, isForDeclarations }) =>
      old &&
      !current &&
      (isForDeclarations
        ? { impacts: [source('callers')], detail: 'no .kotlin_module file lists its top-level declarations' }
        : { otherwise: 'neutral', detail: 'META-INF/*.kotlin_module' }),
  },
]
