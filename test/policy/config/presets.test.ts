import { beforeAll, describe, expect, jest, test } from '@jest/globals'
import type { JudgedModule } from '../../../src/policy/accept.js'
import {
  apiGuardian,
  apiGuardianImports,
  breaches,
  changeTo,
  scenario,
  verdicts,
  type Judge,
} from '../scenario.js'

const noSources = async () => undefined

describe('default and strict', () => {
  const marks = {
    'org.jetbrains.annotations.ApiStatus.Internal': 'patch',
    'org.jetbrains.annotations.ApiStatus.Experimental': 'patch',
    'com.google.common.annotations.Beta': 'patch',
    'org.gradle.api.Incubating': 'patch',
    'io.grpc.Internal': 'patch',
    'io.grpc.ExperimentalApi': 'patch',
    'org.apache.flink.annotation.Internal': 'patch',
    'org.apache.flink.annotation.PublicEvolving': 'minor',
    'org.apache.hadoop.classification.InterfaceAudience.Private': 'patch',
    'org.apache.hadoop.classification.InterfaceStability.Unstable': 'patch',
    'org.apache.hadoop.classification.InterfaceStability.Evolving': 'minor',
    'org.apache.yetus.audience.InterfaceAudience.Private': 'patch',
    'org.apache.yetus.audience.InterfaceStability.Unstable': 'patch',
    'org.apache.yetus.audience.InterfaceStability.Evolving': 'minor',
    'com.other.OptIn': 'patch',
    'com.other.Beta': 'major',
    'API(status = STABLE)': 'major',
    'API(status = MAINTAINED)': 'major',
    'API(status = DEPRECATED)': 'minor',
    'API(status = EXPERIMENTAL)': 'patch',
    'API(status = INTERNAL)': 'patch',
    Deprecated: 'major',
  }
  const callersOnly = [
    'ApiStatus.NonExtendable',
    'org.osgi.annotation.versioning.ProviderType',
    'com.google.auto.value.AutoValue',
  ]
  const topLevel = [...Object.keys(marks), ...callersOnly, 'kotlin.RequiresOptIn'].filter((name) =>
    /^[a-z.]+\.[A-Z]\w+$/.test(name),
  )
  const dependency = {
    ...apiGuardian,
    ...Object.fromEntries(topLevel.map((name) => [name, `public @interface ${name.split('.').at(-1)} {}`])),
    ...Object.fromEntries(
      ['org.apache.hadoop.classification', 'org.apache.yetus.audience'].flatMap((name) => [
        [`${name}.InterfaceAudience`, 'public interface InterfaceAudience { @interface Private {} }'],
        [
          `${name}.InterfaceStability`,
          'public interface InterfaceStability { @interface Unstable {} @interface Evolving {} }',
        ],
      ]),
    ),
    'org.jetbrains.annotations.ApiStatus': `public interface ApiStatus {
      @interface Internal {} @interface Experimental {} @interface NonExtendable {} @interface OverrideOnly {} }`,
    'com.other.OptIn': '@kotlin.RequiresOptIn public @interface OptIn {}',
  }
  const imports = `${apiGuardianImports} import com.google.common.annotations.Beta; import org.jetbrains.annotations.ApiStatus;`
  let judge: Judge
  let report: JudgedModule

  beforeAll(async () => {
    const types = {
      'a.Marked': `public class Marked { «${Object.keys(marks)
        .map((mark, index) => `@${mark} public void m${index}() {}`)
        .join('')}|» }`,
      ...Object.fromEntries(
        callersOnly.map((mark, index) => [
          `a.Provided${index}`,
          `@${mark} public interface Provided${index} { «void gone();|void fresh();» }`,
        ]),
      ),
      'a.Hook':
        '@ApiStatus.OverrideOnly public abstract class Hook { «public final void gone() {}|public abstract void fresh();» }',
      'a.internal.deep.Wire': 'public class Wire { «public void gone() {}|public void fresh() {}» }',
      'a.internal.Promised': '«public class Promised { @API(status = STABLE) public void kept() {} }|»',
      'a.internal.Scrap': '«public class Scrap { public void kept() {} }|»',
      'a.impl.Client': 'public class Client { «public void gone() {}|» }',
      'a.internals.Near': 'public class Near { «public void gone() {}|» }',
      'a.beta.package-info': '@Beta',
      'a.beta.Packaged': 'public class Packaged { «public void gone() {}|» }',
      'a.Outer': `@Beta public class Outer {
        «public void gone() {} @API(status = STABLE) public void promised() {}|public void fresh() {}»
        public static class Inner { «public void gone() {}|» } }`,
      'a.Both': `@org.apache.hadoop.classification.InterfaceStability.Evolving
        @org.apache.hadoop.classification.InterfaceAudience.Private public class Both { «public void gone() {}|» }`,
      'a.internal.Base': 'public class Base { «public void gone() {} @Beta public void beta() {}|» }',
      'a.Heir': 'public class Heir extends a.internal.Base {}',
      'a.internal.Engine': 'public class Engine { public void start() {} public void stop() {} }',
      'a.Weaned':
        'public class Weaned «extends a.internal.Engine|» { public void start() {} public void stop() {} }',
      'a.Orphan': 'public class Orphan «extends a.internal.Engine|» {}',
      'a.Sly':
        '«|@Beta» public class Sly { «public void gone() {}|» public void kept() {} public static class Inner {} }',
      'a.Listener': 'public interface Listener { «|@Beta void fresh();» }',
      'a.Growing':
        'public class Growing { «|@Beta public void beta() {} public void fresh() {} @Deprecated» public void old() {} }',
      'a.Trial': '«|@Beta public class Trial {}»',
      'a.Promoted': '«@Beta|» public class Promoted { public void kept() {} }',
      'a.Members': `public class Members {
        «|@Beta» public void lowered() {} «@Beta|» public void raised() {}
        @API(status = «STABLE|DEPRECATED») public void retired() {}
        «|@Deprecated» @API(status = «STABLE|DEPRECATED») public void deprecated() {}
        @API(status = «STABLE|MAINTAINED») public void same() {} @API(status = «DEPRECATED|INTERNAL») public void hidden() {} }`,
      'a.Hidden': 'class Hidden { «|@Beta» public static void shown() {} }',
      'a.Shown': 'public class Shown extends Hidden {}',
      'a.Closed': '«|@ApiStatus.NonExtendable» public interface Closed { void run(); }',
      'a.Final': '«|@ApiStatus.NonExtendable» public final class Final {}',
      'a.Parent': 'public class Parent { @Beta public void beta() {} }',
      'a.Child':
        'public class Child extends Parent { «public void beta() {}|» @Beta public void other() {} «@Beta public int gone;|» }',
      'a.demoted.package-info': '«|@ApiStatus.Internal»',
      'a.demoted.One': 'public class One {}',
      'a.demoted.Two': 'public class Two {}',
    }
    judge = await scenario(types, { dependency, imports })
    report = await judge('')
  })

  test.each(Object.entries(marks).map(([mark, level], index) => [mark, level, index]))(
    'removing a method marked @%s is %s',
    (_, level, index) => {
      expect(changeTo(report, `Marked#m${index}()`)).toMatchObject({ level, breaks: ['binary', 'source'] })
    },
  )

  test.each(callersOnly.map((mark, index) => [mark, index]))('@%s protects callers only', (_, index) => {
    expect(changeTo(report, `Provided${index}#gone()`)?.level).toBe('major')
    expect(changeTo(report, `Provided${index}#fresh()`)).toMatchObject({
      level: 'minor',
      breaks: ['source'],
      reason: expect.stringContaining('protects callers only'),
    })
  })

  test.each([
    [
      '@OverrideOnly protects implementers only',
      'Hook',
      ['Hook#fresh() abstract-method-added major', 'Hook#gone() method-removed patch'],
    ],
    [
      'an internal segment exempts all',
      'Wire',
      ['Wire#fresh() method-added patch', 'Wire#gone() method-removed patch'],
    ],
    ['impl is not internal', 'Client', ['Client#gone() method-removed major']],
    ['nor is a segment that only starts so', 'Near', ['Near#gone() method-removed major']],
    ['package-info marks its package', 'Packaged', ['Packaged#gone() method-removed patch']],
    [
      'the nearest mark wins',
      'Outer',
      [
        'Outer#fresh() method-added patch',
        'Outer#gone() method-removed patch',
        'Outer#promised() method-removed major',
        'Outer$Inner#gone() method-removed patch',
      ],
    ],
    ['of two marks the weaker wins', 'Both', ['Both#gone() method-removed patch']],
    ['a removed internal type is a patch', 'Scrap', ['Scrap type-removed patch']],
    ['but not if a member of it was promised', 'Promised', ['Promised type-removed major']],
    ['what a stable type inherits is stable', 'Heir', ['Heir#gone() method-removed major']],
    ['unless the member is marked', 'Base', ['Base#beta() method-removed patch']],
    ['losing an internal supertype is a patch', 'Weaned', ['Weaned supertype-removed patch']],
    [
      'but each member lost with it is a break',
      'Orphan',
      [
        'Orphan supertype-removed patch',
        'Orphan#start() method-removed major',
        'Orphan#stop() method-removed major',
      ],
    ],
    [
      'a new mark exempts nothing, and is reported once',
      'Sly',
      ['Sly promise-lowered major', 'Sly#gone() method-removed major'],
    ],
    [
      'nor does a mark on a new abstract method',
      'Listener',
      ['Listener#fresh() abstract-method-added major'],
    ],
    [
      'additions bring their own marks',
      'Growing',
      [
        'Growing#beta() method-added patch',
        'Growing#fresh() method-added minor',
        'Growing#old() method-deprecated minor',
      ],
    ],
    ['so do new types', 'Trial', ['Trial type-added patch']],
    ['a promotion is minor', 'Promoted', ['Promoted promise-raised minor']],
    [
      'members change their promise too',
      'Members',
      [
        'Members#deprecated() method-deprecated minor',
        'Members#hidden() promise-lowered minor',
        'Members#lowered() promise-lowered major',
        'Members#raised() promise-raised minor',
        'Members#retired() promise-deprecated minor',
      ],
    ],
    ['also in a hidden supertype', 'Shown', ['Shown#shown() promise-lowered major']],
    ['dropping the implementers is a lowering', 'Closed', ['Closed promise-lowered major']],
    ['unless there can be none', 'Final', []],
    ['dropping an override lowers nothing', 'Child', ['Child#gone field-removed patch']],
    ['a lowered package is one change', 'a.demoted', ['a.demoted promise-lowered major']],
    ['and not one for each type', 'One', []],
  ])('%s', (_, prefix, expected) => {
    expect(verdicts(report, prefix)).toEqual(expected)
  })

  test('a change says why it is exempt, and where else it shows', () => {
    expect(changeTo(report, 'Wire#gone()')).toMatchObject({
      promise: 'internal',
      reason: 'in package a.internal.deep',
      within: 'class a.internal.deep.Wire',
    })
    expect(changeTo(report, 'Trial')).toMatchObject({ reason: 'marked @Beta', experimental: true })
    expect(changeTo(report, 'Heir#gone()')).toMatchObject({
      alsoIn: ['a.internal.Base'],
      before: 'public void gone()',
    })
    expect(changeTo(report, 'Sly')).toMatchObject({
      breaks: [],
      detail: 'was stable, is now internal (marked @Beta)',
    })
  })

  test('default asks for no sources and warns of nothing', async () => {
    const sources = jest.fn(noSources)
    expect(await judge('', { oldSources: sources, newSources: sources })).toMatchObject({
      warnings: [],
      unmatched: [],
    })
    expect(sources).not.toHaveBeenCalled()
  })

  test('strict knows no marks', async () => {
    const { changes } = await judge('extends: strict')
    expect(new Set(changes.map(({ nature, level }) => `${nature} ${level}`))).toEqual(
      new Set(['break major', 'addition minor', 'deprecation minor']),
    )
    expect(changes.filter(({ rule }) => rule.startsWith('promise-'))).toEqual([])
  })
})

describe('pmd', () => {
  const java = 'net.sourceforge.pmd.lang.java'
  let report: JudgedModule

  beforeAll(async () => {
    const dependency = {
      'net.sourceforge.pmd.annotation.InternalApi': 'public @interface InternalApi {}',
      'net.sourceforge.pmd.annotation.Experimental': 'public @interface Experimental {}',
      'net.sourceforge.pmd.lang.ast.Node': 'public interface Node {}',
    }
    const types = {
      [`${java}.impl.Helper`]: 'public class Helper { «public void gone() {}|» }',
      [`${java}.internal.Cache`]: '«public class Cache {}|»',
      [`${java}.Rule`]: `public class Rule {
        «@InternalApi public void internal() {} @Experimental public void trial() {} @Deprecated public void old() {}|@Experimental public void fresh() {}»
        «@Experimental|» public void promoted() {} «|@Deprecated» public void retired() {} «|@InternalApi» public void hidden() {}
        «|public void setName(String name) {}» }`,
      [`${java}.Visitor`]: 'public interface Visitor { «|void fresh();» }',
      [`${java}.ast.JavaNode`]:
        'public interface JavaNode extends net.sourceforge.pmd.lang.ast.Node { «void gone();|void fresh();» }',
      [`${java}.ast.Tree`]: 'public interface Tree extends net.sourceforge.pmd.lang.ast.Node {}',
      [`${java}.ast.ASTOld`]:
        'public class ASTOld implements Tree { public void setA(int a) {} «|public void setB(int b) {} public void settle(int c) {}» }',
      [`${java}.ast.ASTOpen`]: '«|public class ASTOpen implements Tree { public void setA(int a) {} }»',
      [`${java}.ast.ASTGood`]:
        '«|public final class ASTGood implements Tree { ASTGood() {} void setA(int a) {} }»',
      [`${java}.rule.Shared`]: '«|public class Shared {}»',
      'net.sourceforge.pmd.util.Stray': '«|public class Stray {}»',
    }
    const judge = await scenario(types, { dependency, imports: 'import net.sourceforge.pmd.annotation.*;' })
    const classNames = [`${java}.rule.Other`, `${java}.ast.SplitSinceLong`]
    report = await judge('extends: pmd', {
      otherModules: () => [{ name: 'net.sourceforge.pmd:pmd-core', classNames }],
    })
  })

  test('internal and impl packages promise nothing', () => {
    expect([...verdicts(report, 'Helper'), ...verdicts(report, 'Cache')]).toEqual([
      'Helper#gone() method-removed patch',
      'Cache type-removed patch',
    ])
  })

  test('experiments come, go and are promoted in a minor; deprecating fits a patch and removing does not', () => {
    expect(verdicts(report, 'Rule')).toEqual([
      'Rule#fresh() method-added minor',
      'Rule#hidden() promise-lowered major',
      'Rule#internal() method-removed patch',
      'Rule#old() method-removed major',
      'Rule#promoted() promise-raised minor',
      'Rule#retired() method-deprecated patch',
      'Rule#setName(String) method-added minor',
      'Rule#trial() method-removed minor',
    ])
  })

  test('AST types protect callers only', () => {
    expect(verdicts(report, 'JavaNode')).toEqual([
      'JavaNode#fresh() abstract-method-added minor',
      'JavaNode#gone() method-removed major',
    ])
    expect(verdicts(report, 'Visitor')).toEqual(['Visitor#fresh() abstract-method-added major'])
  })

  test.each([
    ['final-class', ['ASTOpen']],
    ['no-public-constructor', ['ASTOpen#ASTOpen()']],
    ['no-public-setter', ['ASTOld#setB(int)', 'ASTOpen#setA(int)']],
    ['no-split-package', ['Shared']],
    ['package-prefix', ['Stray']],
  ])('%s looks only at what changed', (convention, expected) => {
    expect(breaches(report, convention)).toEqual(expected)
  })
})

describe('maven-resolver', () => {
  const policy = 'extends: maven-resolver'
  let judge: Judge

  beforeAll(async () => {
    judge = await scenario({
      'a.Session':
        '/** A session.\n * @noimplement Not for clients. */ public interface Session { «void gone();|void fresh();» }',
      'a.Plain':
        '/** Unlike a {@code @noimplement} type. */ public interface Plain { «|void fresh();»\n /** @noextend */ abstract class Nested { «|public abstract void more();» } }',
      'a.Listener': '/** @noimplement */ public interface Listener { «|void heard();» }',
      'a.AbstractListener':
        'public abstract class AbstractListener implements Listener { «|public void heard() {}» }',
      'a.Transfer': '/** @noimplement */ public interface Transfer { «|void sent();» }',
      'a.AbstractTransfer': 'public abstract class AbstractTransfer implements Transfer {}',
      'a.Sly': '/** Sly.\n«| * @noimplement»\n */ public interface Sly { «|void fresh();» }',
      'a.Quiet': '/** Quiet.\n«| * @noimplement»\n */ public interface Quiet {}',
      'a.Opened': '/** Opened.\n« * @noimplement|»\n */ public interface Opened {}',
      'a.impl.Manager': 'public interface Manager { «void gone();|» }',
    })
  })

  test('tags in the baseline protect callers only, and do not pass to subtypes', async () => {
    const report = await judge(policy)
    expect(verdicts(report).filter((line) => !line.startsWith('AbstractListener'))).toEqual([
      'AbstractTransfer#sent() abstract-method-added major',
      'Listener#heard() abstract-method-added minor',
      'Manager#gone() method-removed patch',
      'Opened promise-raised minor',
      'Plain#fresh() abstract-method-added major',
      'Plain$Nested#more() abstract-method-added minor',
      'Quiet promise-lowered major',
      'Session#fresh() abstract-method-added minor',
      'Session#gone() method-removed major',
      'Sly promise-lowered major',
      'Sly#fresh() abstract-method-added major',
    ])
    expect(verdicts(report, 'AbstractListener').join()).not.toContain('major')
    expect(report.warnings).toEqual([])
  })

  test("without the baseline's sources nothing is exempt or lowered, and the report says why", async () => {
    const report = await judge(policy, { oldSources: noSources })
    expect(changeTo(report, 'Session#fresh()')?.level).toBe('major')
    expect(verdicts(report).join()).not.toContain('promise-')
    expect(report.warnings).toEqual([
      expect.stringMatching(/baseline's sources are missing.*@noimplement, .*@noextend/),
    ])
  })

  test('without the new sources the tags still count, and none looks removed', async () => {
    const report = await judge(policy, { newSources: noSources })
    expect(changeTo(report, 'Session#fresh()')?.level).toBe('minor')
    expect(verdicts(report).join()).not.toContain('promise-')
    expect(report.warnings).toEqual([expect.stringContaining('new sources are missing')])
  })
})

describe('jmri', () => {
  let report: JudgedModule

  beforeAll(async () => {
    const statuses = ['STABLE', 'MAINTAINED', 'DEPRECATED', 'EXPERIMENTAL', 'INTERNAL']
    const types = {
      ...Object.fromEntries(
        statuses.map((status) => [
          `jmri.jmrit.${status}Tool`,
          `@API(status = ${status}) public class ${status}Tool { «public void gone() {}|» }`,
        ]),
      ),
      'jmri.Turnout': `public class Turnout «implements java.io.Serializable|» { «public void gone() {} @API(status = EXPERIMENTAL) public void trial() {}|» }`,
      'jmri.util.Unmarked': 'public class Unmarked { «public void gone() {}|public void fresh() {}» }',
      'jmri.jmrit.Panel': `@API(status = MAINTAINED) public class Panel {
        @API(status = STABLE) public void raisedLongAgo() {} «|@API(status = DEPRECATED)» public void retired() {}
        «@API(status = DEPRECATED) public void gone() {}|@API(status = STABLE) public void raised() {} @API(status = INTERNAL) public void lower() {}» }`,
    }
    report = await (
      await scenario(types, { dependency: apiGuardian, imports: apiGuardianImports })
    )('extends: jmri')
  })

  test('API is opt-in, except in the package jmri', () => {
    expect(verdicts(report)).toEqual([
      'DEPRECATEDTool#gone() method-removed minor',
      'EXPERIMENTALTool#gone() method-removed patch',
      'INTERNALTool#gone() method-removed patch',
      'MAINTAINEDTool#gone() method-removed minor',
      'Panel#gone() method-removed minor',
      'Panel#lower() method-added patch',
      'Panel#raised() method-added minor',
      'Panel#retired() promise-deprecated minor',
      'STABLETool#gone() method-removed major',
      'Turnout supertype-removed major',
      'Turnout#gone() method-removed major',
      'Turnout#trial() method-removed patch',
      'Unmarked#fresh() method-added patch',
      'Unmarked#gone() method-removed patch',
    ])
    expect(changeTo(report, 'Unmarked#gone()')?.reason).toBe('unmarked API is internal')
  })

  test("a member may only lower its type's status", () => {
    expect(breaches(report, 'member-only-lowers')).toEqual(['Panel#raised()'])
  })

  test('promised API goes through DEPRECATED before removal', () => {
    expect(breaches(report, 'deprecate-before-removal')).toEqual([
      'MAINTAINEDTool#gone()',
      'STABLETool#gone()',
      'Turnout#gone()',
    ])
  })
})
