import { expect, test } from '@jest/globals'
import { spawnSync } from 'node:child_process'
import { delimiter } from 'node:path'
import { toolJars } from '../../scripts/maven-tools.js'
import { openLibrary } from '../../src/classfile/library.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { compile, quickJvm } from '../support/java.js'
import { sources } from './fixture.js'
import { javapOutlines, outline } from './javap.js'
import { plain } from './plain.js'

function compileWith(tool: string, command: string[], files: Record<string, string>) {
  const folder = tempFolder('classes')
  const args = [
    ...quickJvm,
    '-cp',
    toolJars(tool).join(delimiter),
    ...command,
    '-d',
    folder,
    ...Object.keys(files),
  ]
  const run = spawnSync('java', args, { cwd: writeFiles(tempFolder(), files), encoding: 'utf8' })
  if (run.status !== 0) throw new Error(`${tool} failed: ${run.stdout}${run.stderr}`)
  return folder
}

function read(folder: string) {
  const classes = openLibrary(folder).classes()
  const names = classes.names.filter((name) => name !== 'module-info')
  return {
    find: (name: string) => plain(classes.find(name)!),
    ours: names.map((name) => outline(classes.find(name)!)),
    javap: () => javapOutlines('javap', names, folder),
  }
}

const ecj = (...flags: string[]) => [
  'org.eclipse.jdt.internal.compiler.batch.Main',
  '-encoding',
  'UTF-8',
  '-nowarn',
  '-g',
  ...flags,
]

test("ecj's classes read like javac's", () => {
  const classes = read(compileWith('ecj', ecj('-17'), sources))
  const fromJavac = read(compile(sources))
  expect(classes.ours).toEqual(classes.javap())
  const { fields, annotations, signature, memberTypes } = fromJavac.find('acme.Lamp')
  expect(classes.find('acme.Lamp')).toMatchObject({ fields, annotations, signature, memberTypes })
  expect(classes.find('acme.Shape$Box').recordComponents).toEqual(
    fromJavac.find('acme.Shape$Box').recordComponents,
  )
})

test('a class for Java 1.1', () => {
  const source =
    'public class Old { private int n; public class In { int get() { return n; } } Object o = new Object() {}; }'
  const classes = read(compileWith('ecj', ecj('-source', '1.3', '-target', '1.1'), { 'Old.java': source }))
  const { majorVersion, methods, memberTypes } = classes.find('Old')
  expect([majorVersion, memberTypes.map(({ name }) => name)]).toEqual([45, ['Old$In']])
  expect(methods.find(({ name }) => name.startsWith('access$'))?.access).toBe(0x1008)
})

test("Groovy's classes", () => {
  const source = `package acme
    trait Dimmable<T> { T level; void dim(T to) { level = to } }
    class Lamp implements Dimmable<Integer> { List<String> rooms; def each(times = 1) { rooms.each { println it } } }`
  const classes = read(
    compileWith('groovy', ['org.codehaus.groovy.tools.FileSystemCompiler'], { 'Lamp.groovy': source }),
  )
  expect(classes.ours).toEqual(classes.javap())
  expect(classes.find('acme.Lamp').interfaces).toContain('acme.Dimmable')
})

test("Scala's classes", () => {
  const source = `package acme
    trait Dimmable[+T] { def level: T; def +(other: Int): Option[Int] = Some(other) }
    case class Lamp[@specialized(Int) T](level: T, rooms: String*) extends Dimmable[T] { class Plug }
    object Lamp { def lit[F[_], A <: Int](f: F[A], a: Array[A]): Nothing = ??? }`
  const classes = read(
    compileWith('scala', ['scala.tools.nsc.Main', '-usejavacp', '-nowarn'], { 'Lamp.scala': source }),
  )
  expect(classes.ours).toEqual(classes.javap())
  expect(classes.find('acme.Dimmable').methods.map(({ name }) => name)).toContain('$plus')
})

test.each(['ecj', 'groovy', 'scala'])('every class of %s itself is read', (tool) => {
  const read = toolJars(tool).flatMap((jar) => {
    const classes = openLibrary(jar).classes()
    return classes.names.map((name) => plain(classes.find(name)!).name === name)
  })
  expect(read.length).toBeGreaterThan(500)
  expect(read).not.toContain(false)
})
