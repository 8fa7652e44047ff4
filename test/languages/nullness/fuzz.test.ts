import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import { toolJars } from '../../../scripts/maven-tools.js'
import { sourceSignature } from '../../../src/api/types/generics.js'
import { readClass } from '../../../src/classfile/class-file.js'
import { JavaNullness } from '../../../src/languages/nullness/index.js'
import { CheckError } from '../../../src/support/errors.js'
import { fuzzing, mutantOf } from '../../support/fuzzing.js'
import { compile, filesIn } from '../../support/java.js'

const source = `import java.util.*; import org.jspecify.annotations.*;
  @NullMarked public abstract class Box<T extends @Nullable Object, U extends T> implements Comparator<@Nullable U> {
    public @Nullable String @Nullable [] rooms;
    public abstract <V extends @Nullable Runnable> Map<T, ? extends @Nullable List<@NonNull V>> all(
        @javax.annotation.Nonnull String room, Map.@Nullable Entry<? super @Nullable U, T> entry);
  }`

test('a damaged class has its nullness read, or gets a message that names the file', () => {
  const samples = Object.values(filesIn(compile({ 'Box.java': source }, { classpath: toolJars('nullness') })))
  let read = 0
  const property = fc.property(mutantOf(samples, fc.nat(255)), (bytes) => {
    try {
      const file = readClass(bytes, { label: 'lamp.jar', entry: 'Box.class' })
      const nullness = new JavaNullness({ find: () => undefined })
      nullness.ofClass(file)
      for (const field of file.fields) nullness.ofField(file, field)
      for (const method of file.methods) nullness.ofMethod(file, method, sourceSignature(file, method))
      read++
    } catch (error) {
      if (!(error instanceof CheckError && error.message.includes('lamp.jar'))) throw error
    }
  })
  fc.assert(property, fuzzing(1000))
  expect(read).toBeGreaterThan(0)
})
