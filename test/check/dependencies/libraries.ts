// `lamp` is the library. It depends on `mains`, which depends on `parts`.
import { compile, filesIn } from '../../support/java.js'
import { coordinateElements, dependency } from '../../support/maven-repository.js'
import { once } from '../../../src/support/memo.js'
import { only } from '../lamp.js'

const plug = (more: string) => `public class Plug { public int volts() { return 230; } ${more} }`

const sources = {
  'parts.Part': 'public class Part { public void fit() {} }',
  'mains.Plug': plug('public void pull() {}'),
  'mains.Socket': 'public class Socket extends parts.Part {}',
  'mains.Blown': 'public class Blown extends Exception {}',
  'mains.Fuse': 'public class Fuse {}',
  'mains.Tested': 'public @interface Tested {}',
  'acme.Plain': 'public class Plain {}',
  'acme.Returns': 'public class Returns { public mains.Plug plug() { return new mains.Plug(); } }',
  'acme.Extends': 'public class Extends extends mains.Plug {}',
  'acme.Lists':
    'public class Lists { public java.util.List<mains.Plug> plugs() { return java.util.Arrays.asList(new mains.Plug()); } }',
  'acme.Throws': 'public class Throws { public void on() throws mains.Blown {} }',
  'acme.Hidden': 'class Hidden { public mains.Plug plug = new mains.Plug(); }',
  'acme.Inherits': 'public class Inherits extends Hidden {}',
  'acme.Sockets': 'public class Sockets { public mains.Socket socket() { return new mains.Socket(); } }',
  'acme.Uses': 'public class Uses { public int volts() { return new mains.Plug().volts(); } }',
  'acme.Annotated': '@mains.Tested public class Annotated {}',
}

function compiled(types: Record<string, string>, release: number) {
  const files = Object.entries(types).map(([name, text]) => [
    `${name.replace('.', '/')}.java`,
    `package ${name.split('.')[0]}; ${text}`,
  ])
  return filesIn(compile(Object.fromEntries(files), { release }))
}

const all = once(() => compiled(sources, 8))

/** The class files of these types, for Java 8. */
export const classes = (...names: string[]) => only(all(), ...names)
export const lampWith = (...names: string[]) => classes(...names.map((name) => `acme.${name}`))
export const mains = () => classes(...Object.keys(sources).filter((name) => name.startsWith('mains.')))
export const sourceOf = (name: keyof typeof sources) => ({
  [`${name.replace('.', '/')}.java`]: `package ${name.split('.')[0]}; ${sources[name]}`,
})

/** `mains` for Java 17, with a Plug that has lost `pull()`. */
export const laterMains = once(() => compiled({ 'mains.Plug': plug('') }, 17))

export const scope = (name: string) => `<scope>${name}</scope>`
export const optional = '<optional>true</optional>'
export const needs = (...dependencies: string[]) => `<dependencies>${dependencies.join('')}</dependencies>`
export const parent = (version: string) =>
  `<parent>${coordinateElements(`com.acme:house:${version}`)}</parent>`
export const onMains = (elements = '', version = '1.0') => dependency(`com.acme:mains:${version}`, elements)
