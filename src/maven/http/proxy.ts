import { CheckError } from '../../support/errors.js'
import { basicAuthorization, loginIn } from '../settings/credentials.js'
import type { Login, ProxySetting } from '../settings/settings.js'

export interface Proxy {
  /** Holds no credentials. */
  readonly url: URL
  readonly headers: Readonly<Record<string, string>>
}

/** The proxy of settings.xml that covers a URL; without any there, that of the environment. */
export function proxyFor(
  url: URL,
  settings: readonly ProxySetting[],
  env: NodeJS.ProcessEnv,
): Proxy | undefined {
  const scheme = url.protocol.slice(0, -1)
  // As in Maven, a proxy for http also serves https.
  const configured = [scheme, 'http'].flatMap((name) => settings.filter(({ protocol }) => protocol === name))
  if (configured.length > 0) {
    const setting = configured.find(({ nonProxyHosts }) => !isNonProxyHost(url, nonProxyHosts))
    if (setting?.undecryptable)
      throw new CheckError(
        `The password of the proxy in settings.xml is encrypted, and ${setting.undecryptable}`,
      )
    return setting && proxyAt(`${setting.host}:${setting.port}`, 'settings.xml', setting)
  }
  const name = [`${scheme}_proxy`, `${scheme.toUpperCase()}_PROXY`].find((each) => env[each])
  if (!name || isExempt(url, env.no_proxy || env.NO_PROXY || '')) return undefined
  return proxyAt(env[name] ?? '', name)
}

function proxyAt(address: string, source: string, given?: Login): Proxy {
  const text = address.includes('://') ? address : `http://${address}`
  if (!URL.canParse(text) || !/^https?:/i.test(text))
    throw new CheckError(`The proxy in ${source} is not a valid HTTP or HTTPS proxy. Correct or remove it.`)
  const url = new URL(text)
  const login = given?.username ? given : loginIn(url)
  return {
    url: new URL(url.origin),
    headers: login ? { 'proxy-authorization': basicAuthorization(login) } : {},
  }
}

function isNonProxyHost({ hostname }: URL, patterns: string): boolean {
  return patterns.split(/[|,]/).some((pattern) => {
    const source = pattern.trim().replace(/[^\w*]/g, '\\$&')
    return new RegExp(`^${source.replace(/\*+/g, '.*')}$`, 'i').test(hostname)
  })
}

function isExempt({ hostname, port, protocol }: URL, noProxy: string): boolean {
  const names = [hostname, `${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`]
  return noProxy
    .toLowerCase()
    .split(/[\s,]+/)
    .some(
      (entry) => entry === '*' || names.some((name) => `.${name}`.endsWith(entry.replace(/^\*?\.?/, '.'))),
    )
}
