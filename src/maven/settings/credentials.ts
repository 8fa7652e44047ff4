import { unescape } from 'node:querystring'
import type { Login, Server } from './settings.js'

export interface Credentials {
  /** Sent to the repository's own origin and to no other. */
  readonly headers: Readonly<Record<string, string>>
  /** What to do if the repository refuses them. Holds no secret. */
  readonly remedy: string
}

export function basicAuthorization({ username = '', password = '' }: Login): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`
}

export function loginIn({ username, password }: URL): Login | undefined {
  return username || password ? { username: unescape(username), password: unescape(password) } : undefined
}

/** Those in the URL, else those of the server with the repository's id. */
export function credentialsFor(url: URL, id: string | undefined, servers: readonly Server[]): Credentials {
  const login = loginIn(url)
  if (login) {
    const remedy = "Check that the user name and password in the repository's URL are valid and may read it."
    return { headers: { authorization: basicAuthorization(login) }, remedy }
  }
  const server = servers.find((each) => each.id === id)
  if (server) return serverCredentials(server)
  const remedy = id
    ? `Add a <server> with the id "${id}" to settings.xml.`
    : 'Add a <server> to settings.xml, and give the repository as ID::URL with the id of that server.'
  return { headers: {}, remedy: `No credentials were sent. ${remedy}` }
}

function serverCredentials(server: Server): Credentials {
  const { id, username = '', password = '', headers } = server
  const source = `the server "${id}" in settings.xml`
  const none = (reason: string) => ({ headers: {}, remedy: `No credentials were sent, since ${reason}` })
  const values = [username, password, ...headers.map(([, value]) => value)]
  const [unset] = values.flatMap((value) => /\$\{([\w.-]+)\}/.exec(value)?.[1] ?? [])
  if (unset) return none(`${source} uses \${${unset}}, which is not set. Set it for this step with "env:".`)
  if (server.undecryptable) return none(`the password of ${source} is encrypted, and ${server.undecryptable}`)
  if (headers.some(([name, value]) => !/^[\w.-]+$/.test(name) || /[^\t -~]/.test(value)))
    return none(`an HTTP header of ${source} has a character that no header may hold. Correct it.`)
  return {
    headers: {
      ...((username || password) && { authorization: basicAuthorization(server) }),
      ...Object.fromEntries(headers.map(([name, value]) => [name.toLowerCase(), value])),
    },
    remedy: `Check that the credentials of ${source} are valid and may read it (a GitHub token needs "packages: read").`,
  }
}
