import type { GitOptions } from './git.js'

/** The token as Git sends it, and as actions/checkout leaves it on disk. */
export function encodedToken(token: string): string {
  return Buffer.from(`x-access-token:${token}`).toString('base64')
}

/** Git applies `http.<url>.*` to that scheme, host and port alone, so no other remote sees the token. */
export function credentialsFor(
  serverUrl: string | undefined,
  token: string | undefined,
): GitOptions['config'] {
  if (!token || serverUrl === undefined || !URL.canParse(serverUrl)) return []
  const { origin, hostname } = new URL(serverUrl)
  return [
    // An empty value drops the headers of other configuration: a server refuses two.
    [`http.${origin}/.extraHeader`, ''],
    [`http.${origin}/.extraHeader`, `Authorization: Basic ${encodedToken(token)}`],
    // After a redirect, git sends the same headers to the new host.
    [`http.${origin}/.followRedirects`, 'false'],
    [`url.${origin}/.insteadOf`, `git@${hostname}:`],
    [`url.${origin}/.insteadOf`, `ssh://git@${hostname}/`],
  ]
}
