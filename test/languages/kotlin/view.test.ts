import { beforeAll, describe, expect, test } from '@jest/globals'
import { openLibrary } from '../../../src/classfile/library.js'
import type { ClassSet } from '../../../src/classfile/model.js'
import { kotlinView } from '../../../src/languages/kotlin/view.js'
import { compileKotlin, fixture, stdlib } from './kotlinc.js'
import { oracleFacts, ourFacts } from './oracle.js'

const modes = [
  { mode: 'the default flags', flags: [] },
  {
    mode: 'older and rarer layouts',
    flags: ['-jvm-default=disable', '-Xuse-type-table', '-Xmultifile-parts-inherit'],
  },
]
const paths = (text: string) => text.trim().split(/\s+/)
let jars: string[]

beforeAll(() => {
  jars = compileKotlin(...modes.map(({ flags }) => ({ sources: fixture, flags })))
})

test('a Java class has no view', () => {
  const classes = openLibrary(stdlib[0]).classes()
  expect(kotlinView(classes.find('kotlin.jvm.internal.Intrinsics')!, classes)).toBeUndefined()
})

describe.each(modes.map(({ mode }, index) => [mode, index] as const))('compiled with %s', (_, index) => {
  let classes: ClassSet
  beforeAll(() => {
    classes = openLibrary(jars[index]).classes()
  })

  const viewOf = (name: string) => kotlinView(classes.find(`acme.${name}`)!, classes)!

  /** `Lamp.dim(I`: the first member, declared or inherited, whose name and descriptor start so. */
  function member(path: string) {
    const [type, start] = path.split('.')
    for (let file = classes.find(`acme.${type}`); file; file = classes.find(file.superName!)) {
      const info = [...file.fields, ...file.methods].find(({ name, descriptor }) =>
        `${name}${descriptor.replace(/[a-z]+\//g, '')}`.startsWith(start),
      )
      if (info) return kotlinView(file, classes)!.member(info)
    }
    throw new Error(`The compiler made no ${path}`)
  }

  test('the metadata reads as kotlin-metadata-jvm reads it', () => {
    expect(ourFacts(jars[index])).toEqual(oracleFacts(jars[index]))
  })

  test('classes that are not API', () => {
    const names = classes.names.map((name) => name.slice('acme.'.length)).sort()
    expect(names.filter((name) => viewOf(name).hidden)).toEqual([
      'Fuse$Parts',
      'Labelled$DefaultImpls',
      'Lamp$Socket',
      'Lamp$Socket$Pin',
      'Lamp$later$2$1',
      'LampKt$WhenMappings',
      'LampKt$everyTime$1',
      'WiringKt',
    ])
    expect(names.filter((name) => viewOf(name).linkOnly && !viewOf(name).hidden)).toEqual([
      'Lamp$Cord',
      'Lamp$Wick',
      'Switch$DefaultImpls',
    ])
    expect(names.filter((name) => viewOf(name).sealed)).toEqual(['Current', 'Fitting'])
    expect(viewOf('Lights').name).toBe('top-level declarations of acme (Lights)')
  })

  test.each(
    paths(`
      Lamp.wire$lamp(I  Lamp.wire$lamp()  Lamp.wire$lamp$default  Lamp.hum$default  Lamp.access$hum
      Lamp.<init>(JI)  Lamp.<init>(JIILDefault  Lamp.<init>(ZLDefault  Timer.<init>(ILDefault
      Fitting.<init>(IILDefault  Lamp.setBrightness  Lamp.roomL  Lamp.batchJ  Lamp.MIN  Lamp.sample
      Lamp.getHue$annotations  Fuse.Parts  Fuse.AMPS  Fuse.spare  Lights.testIndoor(
      Lights.testIndoor$default  Kelvin.constructor-impl(LString  Kelvin.constructor-impl$default(LString
      Room.component2
    `),
  )('%s is hidden', (path) => {
    expect(member(path).reach).toBe('hidden')
  })

  test.each(
    paths(`
      Lamp.dim$default  Lamp.<init>(ILString;ILDefault  Lamp$Shade.<init>(LLamp;LString;ILDefault
      Bulb.<init>(IIILDefault  Lamp.published(  Lamp.published$default  Lamp.getPublishedLevel(
      Lamp.darken(  Lamp.getPower(  Switch$DefaultImpls.press(  Switch$DefaultImpls.press$default
      Kelvin.box-impl  Kelvin.unbox-impl  Kelvin.constructor-impl$default(II  Lights.lightIndoor$default
    `),
  )('%s is link-only', (path) => {
    expect(member(path).reach).toBe('link-only')
  })

  test.each(
    paths(`
      Lamp.dim(I[LString;Z  Lamp.dim([  Lamp.<init>()  Lamp.flicker(  Lamp.kotlinOnly  Lamp.find
      Lamp.getBrightness  Lamp.ownerL  Lamp.serial  Lamp.MAX  Lamp.create  Lamp.Companion
      Bulb.<init>(IILDefault  Mode.values  Current$Direct.INSTANCE  Lights.lightOutdoor(  Lights.INDOOR
    `),
  )('%s can be named in source', (path) => {
    expect(member(path).reach).toBe('source')
  })

  test.each(
    paths(`
      Lamp.getHue(  Lamp.setHue  Lamp.blink$default  Lamp.MAX  Timer.LONGEST  Timer.Companion
      Switch.isOn(  Switch$DefaultImpls.isOn(  Labelled.getLabel(  Lights.INDOOR
    `),
  )('%s has the mark of its declaration', (path) => {
    expect(member(path).annotations.map(({ type }) => type)).toContain('acme.Unstable')
  })

  test('only what the author deprecated is deprecated', () => {
    const members = ['Lamp.getVolts(', 'Lamp.darken$default', 'Lamp.getHue(', 'Switch$DefaultImpls.press(']
    expect(members.map((path) => member(path).deprecated)).toEqual([true, true, false, false])
  })

  test('variants name their origin', () => {
    const members = ['Lamp.dim$default', 'Lamp.dim([', 'Lamp.dim(I[LString;)', 'Lamp.dim(I[LString;Z']
    expect(new Set(members.map((path) => member(path).origin))).toEqual(
      new Set(['acme.Lamp#dim(I[Ljava/lang/String;Z)V']),
    )
    expect(member('Lamp.fade(LString;LCont').origin).toMatch(/#fade\(Ljava\/lang\/String;J/)
  })

  test('a view names the other classes that it reads', () => {
    expect(
      ['Lamp', 'Lights', 'Switch', 'Switch$DefaultImpls', 'Room'].map((name) => viewOf(name).dependsOn),
    ).toEqual([
      ['acme.Lamp$Companion'],
      ['acme.Lights__IndoorKt', 'acme.Lights__OutdoorKt'],
      ['acme.Switch$DefaultImpls'],
      ['acme.Switch'],
      [],
    ])
  })

  test('names lose their mangling', () => {
    expect(['Lamp.warm-', 'Bulb.getColour', 'Lamp.later'].map((path) => member(path).name)).toEqual([
      'warm',
      'getColour',
      undefined,
    ])
  })

  test.each([
    [
      'Lamp.dim(I[LString;Z',
      'fun dim(percent: Int = ..., vararg rooms: String, slowly: Boolean = ...): Unit',
    ],
    ['Lamp.<init>()', 'constructor(watts: Int = ..., label: String? = ...) // its shorter overload for Java'],
    ['Lamp.blink$default', 'fun blink(times: Int = ...): Unit // as called with default values'],
    ['Lamp.<init>(JI)', 'internal constructor(secret: Long, spare: Int = ...)'],
    ['Lamp.flicker', 'protected open fun flicker(times: Int = ...): Unit'],
    ['Lamp.fade', 'suspend fun String.fade(millis: Long = ...): String'],
    ['Lamp.shineOn', 'fun shine(rooms: List<String>): Unit'],
    ['Lamp.find', 'inline fun <reified T : Any> find(test: suspend T.(Int) -> Boolean): T?'],
    ['Lamp.sort', 'fun <T> sort(items: MutableMap<in T, out List<*>>, order: ((T) -> Unit)?): Array<T>?'],
    ['Lamp.getBrightness', 'var brightness: Int; internal set'],
    ['Lamp.MAX', 'const val MAX: Int'],
    ['LampKt.getGrößte', 'val Rooms.größte: Room?'],
    ['LampKt.twice', 'fun (() -> Unit).twice(): Unit'],
  ])('%s is shown as %s', (path, declaration) => {
    expect(member(path).declaration).toBe(declaration)
  })
})
