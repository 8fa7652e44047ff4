// Scala clients for the disagreements with MiMa. Each use stands alone in the body of a main method.

export interface ScalaClients {
  readonly artifact: string
  readonly versions: readonly [string, string]
  /** What jargate's verdict implies. `impossible`: scalac refuses the use, since it is private or sealed. */
  readonly expect: 'impossible' | 'works' | 'binary'
  readonly uses: readonly string[]
}

const types = (prefix: string, names: string) =>
  names.split(' ').map((name) => `type Used = ${prefix}.${name}`)
const values = (prefix: string, names: string) => names.split(' ').map((name) => `println(${prefix}.${name})`)

const circe = 'io.circe:circe-core_3'
const catsEffect = 'org.typelevel:cats-effect_3'
const configuredEnum =
  'import io.circe.derivation.*; enum Hue { case Red }; given Configuration = Configuration.default'

export const scalaClients: readonly ScalaClients[] = [
  {
    artifact: 'org.scala-lang.modules:scala-xml_2.13',
    versions: ['1.3.1', '2.0.1'],
    expect: 'impossible',
    uses: [
      ...types('scala.xml.dtd.impl', 'PointedHedgeExp PointedHedgeExp#Node PointedHedgeExp#TopIter'),
      ...types('scala.xml.pull', 'ExceptionEvent XMLEventReader#Parser'),
      ...values('scala.xml.pull', 'ExceptionEvent'),
    ],
  },
  {
    artifact: 'org.scala-lang:scala3-library_3',
    versions: ['3.3.7', '3.6.4'],
    expect: 'impossible',
    uses: values('new scala.annotation.newMain()', 'Help.shouldPrintDefaultHelp(Nil,Nil) Names(Nil)'),
  },
  {
    artifact: circe,
    versions: ['0.14.6', '0.14.10'],
    expect: 'impossible',
    uses: ['abstract class Mine extends io.circe.Json'],
  },
  {
    artifact: circe,
    versions: ['0.14.10', '0.14.15'],
    expect: 'binary',
    uses: [
      `${configuredEnum}; ConfiguredEnumDecoder.derived[Hue]`,
      `${configuredEnum}; ConfiguredEnumEncoder.derived[Hue]`,
    ],
  },
  {
    artifact: catsEffect,
    versions: ['3.5.7', '3.6.3'],
    expect: 'impossible',
    uses: [
      'trait Mine extends cats.effect.IOLocal[Int]',
      ...types('cats.effect.metrics', 'CpuStarvation CpuStarvationMBean CpuStarvationMetrics'),
      ...types('cats.effect.metrics', 'JvmCpuStarvationMetrics.NoOpCpuStarvationMetrics'),
      ...types('cats.effect.unsafe', 'FiberMonitorCompanionPlatform TimerSkipList'),
      ...types('cats.effect.unsafe', 'TimerSkipList#Index TimerSkipList#Node'),
      ...values('cats.effect.metrics', 'CpuStarvation'),
      ...values('cats.effect.unsafe', 'IORuntime.allRuntimes IORuntime.globalFatalFailureHandled'),
      'new cats.effect.unsafe.IORuntimeBuilder()',
    ],
  },
  {
    artifact: catsEffect,
    versions: ['3.5.7', '3.6.3'],
    expect: 'works',
    uses: [
      'import cats.effect.unsafe.implicits.global; cats.effect.IOLocal(1).flatMap(_.lens(_ + 1)(_ => _ - 1).get).unsafeRunSync()',
    ],
  },
  {
    artifact: 'org.scala-lang:scala-library',
    versions: ['2.13.16', '2.13.17'],
    expect: 'impossible',
    uses: [
      ...types('LazyList', 'State[Int] State.Cons[Int] LazyBuilder.DeferredState[Int]'),
      ...values('LazyList', 'State State.Empty'),
    ],
  },
]
