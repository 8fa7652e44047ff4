// Takes docs/comment.png: compiles three versions of a small library, checks them, and renders the comment with
// GitHub's CSS in Chromium (on PATH, or named by CHROMIUM). With `IN.md OUT.png` it renders that file instead.
import { micromark } from 'micromark'
import { gfm, gfmHtml } from 'micromark-extension-gfm'
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { renderMarkdown } from '../src/report/render/markdown.js'
import { readReport } from '../src/report/stored/read.js'
import { launchChromium } from './chromium.js'

const width = 860

const lamp = (...members: string[]) => `package com.acme;

public class Lamp {
${members.map((member) => `  ${member}`).join('\n\n')}
}
`
const on = 'public void on() {}'
const dim = 'public void dim(int percent) {}'
const blink = 'public void blink(int times) {}'
const glow = 'public void glow(java.time.Duration time) {}'

/** The base branch has added a method since the release, and the pull request adds one and removes one. */
function exampleComment(scratch: string): string {
  const source = join(scratch, 'src/main/java/com/acme/Lamp.java')
  const run = (program: string, ...args: string[]) =>
    execFileSync(program, args, { cwd: scratch, stdio: 'pipe' })
  const build = (name: string, version: string, java: string) => {
    const properties = join(scratch, name, 'META-INF/maven/com.acme/lamp/pom.properties')
    for (const file of [source, properties]) mkdirSync(dirname(file), { recursive: true })
    writeFileSync(source, java)
    writeFileSync(properties, `groupId=com.acme\nartifactId=lamp\nversion=${version}\n`)
    run('javac', '-g', '-d', name, source)
    run('jar', 'cf', `${name}.jar`, '-C', name, '.')
  }
  build('release', '1.4.2', lamp(on, dim))
  build('base', '1.5.0-SNAPSHOT', lamp(on, dim, blink))
  build('head', '1.5.0-SNAPSHOT', lamp(on, blink, glow))
  const cli = resolve(process.env.JARGATE_DIST ?? 'dist', 'cli.js')
  const jars = ['--jar', 'head.jar', '--baseline', 'release.jar', '--base', 'main', '--base-jar', 'base.jar']
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    [cli, 'check', ...jars, '--format', 'json'],
    {
      cwd: scratch,
      encoding: 'utf8',
    },
  )
  if (status !== 1) throw new Error(`The example should fail the gate. ${stderr}${stdout}`)
  writeFileSync(join(scratch, 'report.json'), stdout)
  return renderMarkdown(readReport(join(scratch, 'report.json')), {
    acceptLabel: 'breaking-change',
    links: { files: '.' },
  })
}

function pageOf(markdown: string): string {
  const css = readFileSync('node_modules/github-markdown-css/github-markdown-light.css', 'utf8')
  const html = micromark(markdown, {
    allowDangerousHtml: true,
    extensions: [gfm()],
    htmlExtensions: [gfmHtml()],
  })
  // GitHub colours a diff's lines on its servers, with these classes.
  const classes: Record<string, string> = { '-': 'pl-md', '+': 'pl-mi1', '!': 'pl-mc', '@': 'pl-mdr' }
  const coloured = html.replace(/(?<=<code class="language-diff">)[^<]*/g, (diff) =>
    diff.replace(/^[-+!@].*/gm, (line) => `<span class="${classes[line.charAt(0)]}">${line}</span>`),
  )
  return `<!doctype html><meta charset="utf-8"><style>${css}
    body { margin: 0; padding: 8px; width: ${width - 16}px }
    .markdown-body { font-size: 14px; padding: 16px; border: 1px solid #d1d9e0; border-radius: 6px }</style>
    <div class="markdown-body">${coloured}</div>`
}

async function photograph(markdown: string, picture: string): Promise<void> {
  const browser = await launchChromium()
  try {
    const page = await browser.newPage()
    await page.setViewport({ width, height: 1 })
    await page.setContent(pageOf(markdown))
    writeFileSync(picture, await page.screenshot({ fullPage: true }))
  } finally {
    await browser.close()
  }
}

const [input, picture = 'docs/comment.png'] = process.argv.slice(2)
const scratch = mkdtempSync(join(tmpdir(), 'jargate-screenshot-'))
try {
  await photograph(input ? readFileSync(input, 'utf8') : exampleComment(scratch), picture)
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
