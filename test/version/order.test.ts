import { expect, test } from '@jest/globals'
import fc from 'fast-check'
import { spawnSync } from 'node:child_process'
import { delimiter, join } from 'node:path'
import { entriesOf, mavenHomes } from '../../src/maven/settings/installations.js'
import { compareVersions, highestVersion } from '../../src/version/order.js'
import { compile, quickJvm } from '../support/java.js'
import { fuzzing } from '../support/fuzzing.js'
import { oddVersion, versionPair } from './arbitraries.js'

const oracle = `
import java.io.*;
import org.apache.maven.artifact.versioning.ComparableVersion;
public class Oracle {
  public static void main(String[] args) throws IOException {
    var in = new BufferedReader(new InputStreamReader(System.in, "UTF-8"));
    var out = new StringBuilder();
    for (String a; (a = in.readLine()) != null; )
      out.append(Integer.signum(new ComparableVersion(a).compareTo(new ComparableVersion(in.readLine())))).append(' ');
    System.out.print(out.toString().trim());
  }
}`

function askMaven(pairs: string[][]) {
  const [jar] = mavenHomes(process.env).flatMap((home) =>
    entriesOf(join(home, 'lib'), /^maven-artifact-3.*\.jar$/),
  )
  const classes = compile({ 'Oracle.java': oracle }, { classpath: [jar] })
  const run = spawnSync('java', [...quickJvm, '-cp', [classes, jar].join(delimiter), 'Oracle'], {
    input: `${pairs.flat().join('\n')}\n`,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  return run.stdout.split(' ').map(Number)
}

test("agrees with Maven's own ComparableVersion", () => {
  const pairs = fc.sample(versionPair, fuzzing(20_000))
  const expected = askMaven(pairs)
  expect(expected).toHaveLength(pairs.length)
  expect(new Set(expected)).toEqual(new Set([-1, 0, 1]))
  expect(pairs.filter(([a, b], index) => compareVersions(a, b) !== expected[index]).slice(0, 10)).toEqual([])
})

test('swapping two versions reverses their order', () => {
  fc.assert(
    fc.property(oddVersion, oddVersion, (a, b) => {
      expect(compareVersions(a, b) + compareVersions(b, a)).toBe(0)
    }),
    fuzzing(1000),
  )
})

test.each([
  ['1.0', '1.0.0', 0],
  ['5.6.15.Final', '5.6.15', 0],
  ['3.29.0-GA', '3.29', 0],
  ['2.0.0-RC1', '2.0.0-CR1', 0],
  ['1.9', '1.10', -1],
  ['2.0.0-M2', '2.0.0-M10', -1],
  ['2.0.0-RC1', '2.0.0-SNAPSHOT', -1],
  ['33.0.0-jre', '33.0.0', 1],
  ['20040616', '3.2.2', 1],
  ['9007199254740993', '9007199254740992', 1],
])('%s against %s is %d', (a, b, order) => {
  expect(compareVersions(a, b)).toBe(order)
})

test('the highest version need not be the last', () => {
  expect(highestVersion(['1.9', '1.10', '1.2'])).toBe('1.10')
})
