// The only way in which a string becomes HTML. Whatever is put into a template is escaped, unless it is markup.
import { printable } from '../content/printable.js'

export interface Markup {
  readonly html: string
}

export type Content = Markup | string | false | undefined | readonly Content[]

/** Attribute values must stand in double quotes. The template's own indentation is dropped. */
export function markup(texts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return { html: texts.map((text, index) => text.replace(/\n +/g, '\n') + htmlOf(values[index])).join('') }
}

/** For `<pre>`. Anywhere else, a line break in a string shows as an escape. */
export function asLines(lines: readonly Content[]): Markup {
  return { html: lines.map(htmlOf).join('\n') }
}

function htmlOf(content: Content): string {
  if (!content) return ''
  if (typeof content === 'string')
    return printable(content).replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
  return 'html' in content ? content.html : content.map(htmlOf).join('')
}
