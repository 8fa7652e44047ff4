import { beforeAll, expect, test } from '@jest/globals'
import { openClasspath } from '../../../src/classfile/classpath.js'
import { openJdks } from '../../../src/jdk/jdk.js'
import { openLibrary } from '../../../src/classfile/library.js'
import { compareLibraries } from '../../../src/diff/compare.js'
import type { Comparison, Finding } from '../../../src/diff/finding.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { compileKotlin, stdlib } from './kotlinc.js'

const hidden = '@Deprecated("", level = DeprecationLevel.HIDDEN)'
const multiFile = '@file:JvmName("All") @file:JvmMultifileClass'

/** Old source, new source, and the changes: one for each cause, with what it breaks. */
const cases: Record<string, [string, string, string[]]> = {
  'internal declarations come and go': [
    `class A { internal fun f(x: Int = 1) {}; internal var p = 1; internal constructor(x: Int = 1); internal class N }
     internal class B { fun f() {}; class Inner }
     internal fun top(x: Int = 1) {}`,
    `class A { internal fun g(x: Long = 1) {}; internal val q = ""; internal constructor(x: Long = 1) }
     internal interface C { fun f() {} }`,
    [],
  ],
  'bodies change': [
    `enum class E { X }
     fun f(e: E) = when (e) { E.X -> 1 }
     inline fun g(crossinline a: () -> Unit): Any = object : Runnable { override fun run() = a() }
     class P private constructor(n: Int) { companion object { fun make() = P(1) } }`,
    `enum class E { X }
     fun f(e: E) = 1
     inline fun g(crossinline a: () -> Unit): Any = 1
     class P private constructor(n: Long) { companion object { fun make() = P(1) } }`,
    [],
  ],
  'an internal companion loses members': [
    'class A { internal companion object { const val X = 1; @JvmStatic fun f() {} } }',
    'class A',
    [],
  ],
  'a function goes, with its variants': [
    'class A { @JvmOverloads fun f(x: Int = 1, y: Int = 2) {} }',
    'class A',
    ['method-removed A f(int, int) binary source'],
  ],
  'a parameter loses its default': [
    'class A { fun f(x: Int = 1) {} }',
    'class A { fun f(x: Int) {} }',
    ['kotlin-default-removed A f(int) source', 'method-removed A f$default(A, int, int, Object) binary'],
  ],
  'a constructor parameter loses its default': [
    'class A(x: Int, y: Int = 1)',
    'class A(x: Int, y: Int)',
    [
      'kotlin-default-removed A A(int, int) source',
      'constructor-removed A A(int, int, int, DefaultConstructorMarker) binary',
    ],
  ],
  'a function gains a parameter with a default': [
    'class A { fun f(x: Int) {} }',
    'class A { fun f(x: Int, y: Int = 1) {} }',
    ['method-removed A f(int) binary source', 'method-added A f(int, int)'],
  ],
  'a function becomes internal': [
    'fun f() {}\nfun g() {}',
    'internal fun f() {}\nfun g() {}',
    ['method-less-accessible TopKt f() source'],
  ],
  'a class becomes internal': ['class A', 'internal class A', ['type-no-longer-accessible A source']],
  'a published function goes': [
    'class A { @PublishedApi internal fun f() {} }',
    'class A',
    ['method-removed A f() binary'],
  ],
  'a function becomes published': [
    'class A { fun f() {} }',
    'class A { @PublishedApi internal fun f() {} }',
    ['method-less-accessible A f() source'],
  ],
  'a function is hidden': [
    'class A { fun f(x: Int = 1) {} }',
    `class A { ${hidden} fun f(x: Int = 1) {} }`,
    ['method-less-accessible A f(int) source', 'method-deprecated A f(int)'],
  ],
  'a class is hidden': [
    'class A { fun f() {} }',
    `${hidden} class A { fun f() {} }`,
    ['type-less-accessible A source', 'type-deprecated A'],
  ],
  'a hidden function goes': [`class A { ${hidden} fun f() {} }`, 'class A', ['method-removed A f() binary']],
  'a property is deprecated': [
    'class A { var p = 1 }',
    'class A { @Deprecated("") var p = 1 }',
    ['method-deprecated A getP()', 'method-deprecated A setP(int)'],
  ],
  'a property goes': [
    'class A { var p = 1 }',
    'class A',
    ['method-removed A getP() binary source', 'method-removed A setP(int) binary source'],
  ],
  'a setter becomes internal': [
    'class A { var p = 1 }',
    'class A { var p = 1; internal set }',
    ['method-removed A setP(int) binary source'],
  ],
  'a constant becomes internal, in the companion alone': [
    'class A { companion object { const val X = 1 } }',
    'class A { companion object { internal const val X = 1 } }',
    ['field-less-accessible A X source'],
  ],
  'a static function goes': [
    'class A { companion object { @JvmStatic fun f() {} } }',
    'class A { companion object }',
    ['method-removed A f() binary source'],
  ],
  'a function of a multi-file facade becomes internal': [
    `${multiFile} fun f() {}\nfun g() {}`,
    `${multiFile} internal fun f() {}\nfun g() {}`,
    ['method-less-accessible All f() source'],
  ],
  'an interface method loses its body': [
    'interface I { fun f() {} }',
    'interface I { fun f() }',
    ['method-now-abstract I f() binary source', 'type-removed I$DefaultImpls binary'],
  ],
  'an interface gains a method with a body': [
    'interface I',
    'interface I { fun f(x: Int = 1) {} }',
    ['method-added I f(int)'],
  ],
  'sealed types gain abstract methods': [
    'sealed interface I\nsealed class S',
    'sealed interface I { fun f() }\nsealed class S { abstract fun f() }',
    ['method-added I f()', 'method-added S f()'],
  ],
  'a class with an internal constructor gains an abstract method': [
    'abstract class A internal constructor()',
    'abstract class A internal constructor() { abstract fun f() }',
    ['method-added A f()'],
  ],
  'a function with a value class goes': [
    '@JvmInline value class V(val n: Int)\nclass A { fun f(v: V) {} }',
    '@JvmInline value class V(val n: Int)\nclass A',
    ['method-removed A f(int) binary source'],
  ],
  'a reified function goes': [
    'class A { inline fun <reified T> f() {} }',
    'class A',
    ['method-removed A f() binary source'],
  ],
  'a function moves up': [
    'open class B\nclass A : B() { fun f(x: Int = 1) {} }',
    'open class B { fun f(x: Int = 1) {} }\nclass A : B()',
    ['method-added B f(int)', 'method-removed A f$default(A, int, int, Object) binary'],
  ],
}

const titles = Object.keys(cases)
let comparison: Comparison
let exhaustive: Comparison

function sources(version: 0 | 1) {
  const files = titles.map((title, index) => {
    const [, fileMarks = '', body] = /^(@file:.*Class )?(.*)$/s.exec(cases[title][version])!
    return [`p${index}/Top.kt`, `${fileMarks}\npackage p${index}\n${body}`]
  })
  return { sources: writeFiles(tempFolder('sources'), Object.fromEntries(files)) }
}

beforeAll(() => {
  const [old, current] = compileKotlin(sources(0), sources(1)).map((jar) => ({
    library: openLibrary(jar),
    dependencies: openClasspath(stdlib),
  }))
  comparison = compareLibraries(old, current, openJdks())
  exhaustive = compareLibraries(old, current, openJdks(), { exhaustive: true })
})

function summary({ rule, impacts, old, new: current }: Finding) {
  const { type, member = [] } = (old ?? current)!
  return [rule, type.replace(/^\w+\./, ''), member, ...new Set(impacts.map(({ kind }) => kind))]
    .flat()
    .join(' ')
}

function changesIn({ findings }: Comparison, title: string) {
  const inCase = findings.filter((each) =>
    (each.old ?? each.new)?.type.startsWith(`p${titles.indexOf(title)}.`),
  )
  return inCase.filter((each) => each === inCase.find(({ cause }) => cause === each.cause))
}

test.each(titles)('%s', (title) => {
  expect(changesIn(comparison, title).map(summary)).toEqual(cases[title][2])
})

test('the short cut for identical classes changes nothing', () => {
  expect(comparison.findings.map(summary)).toEqual(exhaustive.findings.map(summary))
})

test('declarations are shown as Kotlin', () => {
  const [{ old }] = changesIn(comparison, 'a function goes, with its variants')
  expect(comparison.old.describe(old!)).toBe('fun f(x: Int = ..., y: Int = ...): Unit')
})
