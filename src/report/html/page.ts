import { createHash } from 'node:crypto'
import script from './browser/filters.browser'
import style from './browser/style.css'
import { markup, type Content } from './markup.js'

/** A whole file. Its content security policy lets it load nothing, and run no script or style but these two. */
export function page(title: string, body: Content): string {
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${hashOf(style)}; script-src ${hashOf(script)}`
  const { html } = markup`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="${policy}">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>${title}</title>
        <style>${{ html: style }}</style>
      </head>
      <body>
        <main>${body}</main>
        <footer>Written by jargate. It compares declarations, not behaviour.</footer>
        <script>${{ html: script }}</script>
      </body>
    </html>`
  return `${html}\n`
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`
}
