import { beforeAll, describe, expect, test } from '@jest/globals'
import { join } from 'node:path'
import { openLibrary } from '../../src/classfile/library.js'
import type { ClassSet } from '../../src/classfile/model.js'
import { openSources } from '../../src/source/index.js'
import type { Sources } from '../../src/source/sources.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { compile, writeJar } from '../support/java.js'

/** A comment `//= Type#name descriptor` says that this is the line of that declaration. */
const lamp = String.raw`package com.acme;
import java.util.*;
import com.acme.marks.Unstable;
import com.acme.marks.Status.Level;
import com.acme.marks.*;

/**
 * A lamp. It has a {@code
 * @noextend} in an example.
 *
 * @noimplement Not for
 *     clients.
 * @since 1.2
 */
@Unstable(value = "it's \"new\"", level = Level.LOW, tags = { "a", "b" })
public abstract class Lamp<T extends Comparable<T>> { //= Lamp
  public static final String BRACE = "} /* ", //= Lamp#BRACE
      OTHER = String.valueOf('{') + (1 >> 2); //= Lamp#OTHER
  public Map<String, List<T>> to = new HashMap<String, List<T>>() { public int size() { return 0; } }; //= Lamp#to
  public Runnable open = () -> { class Local {} }; //= Lamp#open
  public Class<?> type = Lamp.class; //= Lamp#type
  static { new Object(); }

  public Lamp() {} //= Lamp#<init> ()V
  /** Dims. */
  // A note between the comment and the method.
  @Status.Draft
  public abstract void
      dim(int percent); //= Lamp#dim (I)V
  public abstract void dim(long percent); //= Lamp#dim (J)V
  public abstract void dim(List<String> names); //= Lamp#dim (Ljava/util/List;)V
  public abstract void dim(java.awt.List names); //= Lamp#dim (Ljava/awt/List;)V
  public abstract void dim(T value); //= Lamp#dim (Ljava/lang/Comparable;)V
  public abstract <T> void dim(T value, int grid[][]); //= Lamp#dim (Ljava/lang/Object;[[I)V
  public abstract <A extends B, B extends Number & Runnable> void dim(A a); //= Lamp#dim (Ljava/lang/Number;)V
  public abstract void dim(final @Deprecated Map.Entry<T, int[]>... e); //= Lamp#dim ([Ljava/util/Map$Entry;)V
  public String with(Object module) { //= Lamp#with
    return switch (module) {
      case Size(int watts, var names) when watts > 1 -> """
          }}} \""" class Fake {
          """;
      default -> { yield ""; }
    };
  }
  public abstract void record(int record); //= Lamp#record

  public class Plug { //= Lamp$Plug
    public Plug() {} //= Lamp$Plug#<init> (Lcom/acme/Lamp;)V
    public Plug(Lamp<?> other) {} //= Lamp$Plug#<init> (Lcom/acme/Lamp;Lcom/acme/Lamp;)V
    public interface Pin { //= Lamp$Plug$Pin
      int COUNT = 2; //= Lamp$Plug$Pin#COUNT
      @Deprecated() default void bend() {} //= Lamp$Plug$Pin#bend
    }
  }
  public record Size( //= Lamp$Size
      int watts, //= Lamp$Size#watts ()I
      String... names) {
    public Size {} //= Lamp$Size#<init>
    public String[] names() { return names; } //= Lamp$Size#names ()[Ljava/lang/String;
  }
  public enum Colour { //= Lamp$Colour
    RED(1) { void mix() {} }, //= Lamp$Colour#RED
    /** @deprecated */ @Deprecated
    BLUE(2); //= Lamp$Colour#BLUE
    Colour(int hue) {}
    void mix() {} //= Lamp$Colour#mix
  }
  public @interface Rated { //= Lamp$Rated
    String[] value() default { "a" }; //= Lamp$Rated#value
    enum Grade { A } //= Lamp$Rated$Grade
    int stars(); //= Lamp$Rated#stars
  }
}
class Helper {} //= Helper
`

const files = {
  'com/acme/Lamp.java': lamp,
  'com/acme/package-info.java':
    '/** Lamps.\n * @noextend */\n@com.acme.marks.Unstable("x")\npackage com.acme;',
  'com/acme/marks/Unstable.java': `package com.acme.marks;
    public @interface Unstable { String value(); Status.Level level() default Status.Level.LOW; String[] tags() default {}; }`,
  'com/acme/marks/Status.java': `package com.acme.marks;
    /// A status.
    ///
    /// @since 2.0
    public interface Status { enum Level { LOW } @interface Draft {} }`,
}

let classes: ClassSet
let sources: Sources
let root: string

beforeAll(async () => {
  classes = openLibrary(compile(files, { release: 21 })).classes()
  root = tempFolder()
  sources = await openSources([writeFiles(join(root, 'src/main/java'), files)], root).load()
})

function find(symbol: string) {
  const [type, name, descriptor] = symbol.split(/[# ]/)
  const owner = classes.find(`com.acme.${type}`)!
  const info = [...owner.methods, ...owner.fields].find(
    (member) => member.name === name && (!descriptor || member.descriptor === descriptor),
  )
  if (name && !info) throw new Error(`javac wrote no ${symbol}`)
  return [owner, info] as const
}

function declaration(symbol: string) {
  const [owner, info] = find(symbol)
  return sources.fileOf(owner)?.declaration(owner, info)
}

describe('lines', () => {
  const marked = lamp
    .split('\n')
    .flatMap((text, index) => (text.includes('//= ') ? [[text.split('//= ')[1], index + 1] as const] : []))

  test.each(marked)('%s is on line %d', (symbol, line) => {
    expect(declaration(symbol)?.line).toBe(line)
    expect(sources.locate(...find(symbol))).toEqual({ path: 'src/main/java/com/acme/Lamp.java', line })
  })

  test('what the compiler generated has no declaration, and lies on its type', () => {
    expect(declaration('Lamp$Colour#values')).toBeUndefined()
    expect(sources.locate(...find('Lamp$Colour#values'))?.line).toBe(declaration('Lamp$Colour')?.line)
  })

  test.each([
    ['CRLF and a byte-order mark', Buffer.from(`\ufeff${lamp.replaceAll('\n', '\r\n')}`)],
    ['Latin-1', Buffer.from(lamp.replace('A lamp', 'Éclairage'), 'latin1')],
  ])('a sources JAR saved with %s reads the same', async (_, bytes) => {
    const jar = await openSources([await writeJar({ 'com/acme/Lamp.java': bytes })]).load()
    expect(jar.locate(...find('Lamp$Rated#stars'))).toEqual({
      path: 'com/acme/Lamp.java',
      line: declaration('Lamp$Rated#stars')?.line,
    })
  })

  test('a file is found by the package that it declares, wherever it lies', async () => {
    const folder = writeFiles(tempFolder(), {
      'a/Lamp.java': 'package other; class Lamp {}',
      'b/Lamp.java': lamp,
    })
    const found = await openSources([folder], folder).load()
    expect(found.locate(...find('Lamp'))?.path).toBe('b/Lamp.java')
    expect(found.locate(...find('marks.Status'))).toBeUndefined()
  })

  test('other languages fall back on line numbers in the class file, then on keywords', async () => {
    const kotlin =
      'package com.acme\n// class Lamp is next\nabstract class Lamp {\n  abstract fun record(record: Int)\n}'
    const found = await openSources([await writeJar({ 'commonMain/Lamp.kt': kotlin })]).load()
    const lineOf = (symbol: string) => {
      const [owner, info] = find(symbol)
      return found.locate({ ...owner, sourceFile: 'Lamp.kt' }, info)?.line
    }
    expect(lineOf('Lamp#with')).toBe(declaration('Lamp#with')!.line + 1)
    expect([lineOf('Lamp'), lineOf('Lamp#record'), lineOf('Lamp#to')]).toEqual([3, 4, 3])
  })

  test('a file that is cut off anywhere keeps what stands before the cut', async () => {
    const cuts = Array.from({ length: 40 }, (_, step) => lamp.indexOf('public Lamp()') + step * 41)
    for (const cut of cuts) {
      const found = await openSources([
        writeFiles(tempFolder(), { 'com/acme/Lamp.java': lamp.slice(0, cut) }),
      ]).load()
      expect(found.locate(...find('Lamp#OTHER'))?.line).toBe(declaration('Lamp#OTHER')?.line)
    }
  })
})

describe('Javadoc', () => {
  test('has a description and block tags, and an example is no tag', () => {
    expect(declaration('Lamp')?.javadoc).toEqual({
      description: 'A lamp. It has a {@code\n @noextend} in an example.',
      tags: [
        { name: 'noimplement', text: 'Not for\n     clients.' },
        { name: 'since', text: '1.2' },
      ],
    })
  })

  test('belongs to the declaration that follows, and to no other', () => {
    expect(declaration('Lamp#dim (I)V')?.javadoc?.description).toBe('Dims.')
    expect(declaration('Lamp#dim (J)V')?.javadoc).toBeUndefined()
    expect(declaration('Lamp$Colour#BLUE')?.javadoc?.tags).toEqual([{ name: 'deprecated', text: '' }])
  })

  test('is read from Markdown comments and from package-info', () => {
    expect(declaration('marks.Status')?.javadoc).toEqual({
      description: 'A status.',
      tags: [{ name: 'since', text: '2.0' }],
    })
    expect(sources.packageInfo('com.acme')?.packageDeclaration()).toMatchObject({
      line: 4,
      javadoc: { tags: [{ name: 'noextend' }] },
      annotations: [{ candidates: ['com.acme.marks.Unstable'], values: new Map([['value', ['x']]]) }],
    })
  })
})

describe('annotations', () => {
  test('a single import settles the name, and arguments are read', () => {
    expect(declaration('Lamp')?.annotations).toEqual([
      {
        candidates: ['com.acme.marks.Unstable'],
        values: new Map([
          ['value', ['it\'s "new"']],
          ['level', ['LOW']],
          ['tags', ['a', 'b']],
        ]),
      },
    ])
  })

  test('without one, a name may be nested, in the package, or imported on demand', () => {
    expect(declaration('Lamp#dim (I)V')?.annotations[0].candidates).toEqual([
      'com.acme.Lamp$Status$Draft',
      'com.acme.Status$Draft',
      'java.util.Status$Draft',
      'com.acme.marks.Status$Draft',
      'java.lang.Status$Draft',
    ])
  })
})
