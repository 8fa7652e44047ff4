import { askGit, type GitConfig, type GitOptions } from './git.js'

/** The token as Git sends it, and as actions/checkout leaves it on disk. */
export function encodedToken(token: string): string {
  return Buffer.from(`x-access-token:${token}`).toString('base64')
}

/** Git applies `http.<url>.*` to that scheme, host and port alone, so no other remote sees the token. */
export function credentialsFor(serverUrl: string | undefined, token: string | undefined): GitConfig {
  if (!token || serverUrl === undefined || !URL.canParse(serverUrl)) return []
  const { origin, hostname } = new URL(serverUrl)
  return [
    ...headerFor(`${origin}/`, `Authorization: Basic ${encodedToken(token)}`),
    [`url.${origin}/.insteadOf`, `git@${hostname}:`],
    [`url.${origin}/.insteadOf`, `ssh://git@${hostname}/`],
  ]
}

/** What actions/checkout left in the checkout. It may open more than the job's token does, such as a submodule. */
export async function persistedCredentials(checkout: string, { env }: GitOptions): Promise<GitConfig> {
  const query = ['config', '--local', '--includes', '--get-regexp', String.raw`^http\..+\.extraheader$`]
  const lines = (await askGit(checkout, query, { env })) ?? ''
  return [...lines.matchAll(/^http\.(\S+)\.extraheader (authorization:.+)$/gim)].flatMap(
    ([, url = '', header = '']) => headerFor(url, header),
  )
}

function headerFor(url: string, header: string): GitConfig {
  return [
    // An empty value drops the headers of earlier configuration: a server refuses two.
    [`http.${url}.extraHeader`, ''],
    [`http.${url}.extraHeader`, header],
    // After a redirect, git sends the same headers to the new host.
    [`http.${url}.followRedirects`, 'false'],
  ]
}
