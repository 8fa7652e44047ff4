import { transformSync } from 'esbuild'
import { readFileSync } from 'node:fs'

export const browserAssets = /\.(?:css|browser\.ts)$/

/** A style sheet or a script as the HTML report holds it. */
export function browserAsset(path: string): string {
  const options = path.endsWith('.css')
    ? ({ loader: 'css' } as const)
    : ({ loader: 'ts', format: 'iife', target: 'es2020' } as const)
  return transformSync(readFileSync(path, 'utf8'), { ...options, minify: true }).code.trim()
}
