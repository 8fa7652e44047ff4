// Kotlin Multiplatform with the real Kotlin plugin. The Android plugin is in no repository that the tests use, so the
// builds add what it would: a target through Kotlin's API for external ones, and tasks with its names.
import { beforeAll, expect, test } from '@jest/globals'
import { join } from 'node:path'
import { toolJars } from '../../../scripts/maven-tools.js'
import { tempFolder, writeFiles } from '../../support/files.js'
import { filesOf, gradle8, publication, typeIn } from '../../support/gradle.js'
import { moduleIn, namesIn, reasonsIn } from '../options.js'
import { build, entriesOf, type Build } from './build.js'

const stdlib = toolJars('kotlin-gradle-compiler').find((jar) => jar.includes('kotlin-stdlib')) as string

const multiplatform = `import org.jetbrains.kotlin.gradle.plugin.mpp.external.*
  class ExternalTarget extends DecoratedExternalKotlinTarget {
    ExternalTarget(target) { super(target) }
  }
  class ExternalCompilation extends DecoratedExternalKotlinCompilation {
    ExternalCompilation(compilation) { super(compilation) }
  }
  apply plugin: 'org.jetbrains.kotlin.multiplatform'
  group = 'com.acme'; version = '1.0'
  def android = CreateExternalKotlinTargetKt.createExternalKotlinTarget(kotlin, {
    it.targetName = 'android'
    it.platformType = org.jetbrains.kotlin.gradle.plugin.KotlinPlatformType.jvm
    it.targetFactory = { new ExternalTarget(it) } as ExternalKotlinTargetDescriptor.TargetFactory
    null
  } as kotlin.jvm.functions.Function1)
  CreateExternalKotlinCompilationKt.createCompilation(android, {
    it.compilationName = 'main'
    it.defaultSourceSet = kotlin.sourceSets.maybeCreate('androidMain')
    it.compilationFactory = { new ExternalCompilation(it) } as ExternalKotlinCompilationDescriptor.CompilationFactory
    null
  } as kotlin.jvm.functions.Function1)
  kotlin.jvm('desktop')
  dependencies { desktopMainImplementation files(${JSON.stringify(stdlib)}) }
  // The compiler comes from files, since the build is offline.
  configurations.matching { it.name ==~ /kotlin(Compiler|BuildToolsApi).*Classpath.*/ }.configureEach { configuration ->
    configuration.withDependencies { it.clear(); it.add(project.dependencies.create(project.${filesOf('kotlin-gradle-compiler')})) }
  }\n`

let directory: string
let project: Build

beforeAll(async () => {
  directory = writeFiles(tempFolder('multiplatform'), {
    'settings.gradle': "rootProject.name = 'root'; include 'lamp', 'draft', 'droid', 'variants'",
    'gradle.properties':
      'kotlin.compiler.execution.strategy=in-process\nkotlin.stdlib.default.dependency=false\nkotlin.incremental=false\nkotlin.incremental.useClasspathSnapshot=false',
    'build.gradle': `buildscript { dependencies { classpath ${filesOf('kotlin-gradle-plugin')} } }`,
    'lamp/build.gradle': `${multiplatform}apply plugin: 'maven-publish'`,
    'lamp/src/commonMain/kotlin/Lamp.kt': 'class Lamp',
    'lamp/src/desktopMain/kotlin/Switch.kt': 'class Switch',
    'draft/build.gradle': multiplatform,
    'droid/build.gradle': `apply plugin: 'java-base'; group = 'com.acme'; version = '1.0'
      def javac = tasks.register('compileReleaseJavaWithJavac', JavaCompile) {
        source 'src/main/java'; classpath = files('lib'); destinationDirectory = file('build/javac')
      }
      def classes = tasks.register('classesJar', Jar) { from javac; archiveFileName = 'classes.jar' }
      def aar = tasks.register('bundleReleaseAar', Zip) { from classes, 'AndroidManifest.xml'; archiveExtension = 'aar' }
      ${publication('artifact aar')}`,
    'droid/AndroidManifest.xml': '<manifest/>',
    'droid/lib/readme.txt': '',
    'variants/build.gradle': `apply plugin: 'base'; group = 'com.acme'; version = '1.0'
      def aar = tasks.register('bundleFreeAar', Zip) { archiveExtension = 'aar'; archiveClassifier = 'free' }
      ${publication('artifact aar')}`,
    ...typeIn('droid'),
  })
  project = await build(gradle8, directory)
})

test('a Multiplatform project gives its JVM publication, and neither the root one nor that of Android', () => {
  expect(namesIn(project)).toEqual(['com.acme:droid', 'com.acme:lamp-desktop'])
  const lamp = moduleIn(project, 'lamp-desktop')
  expect(entriesOf(lamp)).toEqual(['Lamp.class', 'Switch.class'])
  expect(lamp.classpath).toEqual([stdlib])
  expect(lamp.sourceRoots.toSorted()).toEqual(
    ['commonMain', 'desktopMain'].map((name) => join(directory, 'lamp/src', name, 'kotlin')),
  )
})

test('one without a publication goes by its JVM target too', () => {
  expect(reasonsIn(project)['com.acme:draft-desktop']).toBe('unpublished: no Maven publication')
})

test("an Android library gives its AAR, with its variant's classpath", () => {
  expect(moduleIn(project, 'droid')).toMatchObject({
    jar: join(directory, 'droid/build/distributions/droid-1.0.aar'),
    classpath: [join(directory, 'droid/lib')],
  })
})

test('one that publishes several variants and no main one is skipped for that reason', () => {
  expect(reasonsIn(project)['com.acme:variants']).toBe('pom: only AARs with classifiers')
})
