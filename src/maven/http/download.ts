import { createHash } from 'node:crypto'
import { limits } from '../../support/limits.js'
import { decodeText } from '../../support/text.js'
import type { Repository } from '../settings/repositories.js'
import { downloadError, type Fetched, type Transport } from './transport.js'
import { maxXmlBytes } from '../xml.js'

const digestLengths = { sha1: 40, sha256: 64, sha512: 128, md5: 32 }
type Algorithm = keyof typeof digestLengths
const algorithms = Object.keys(digestLengths) as Algorithm[]

interface Download {
  readonly body: Buffer
  /** False where the repository offers no checksum. */
  readonly verified: boolean
}

export function digestOf(content: string | Buffer, algorithm: Algorithm): string {
  return createHash(algorithm).update(content).digest('hex')
}

/** Fetches a file and checks that it is what was asked for. Undefined if the repository does not have it. */
export async function download(
  transport: Transport,
  repository: Repository,
  url: URL,
): Promise<Download | undefined> {
  const fetchFile = async (file: URL) => {
    const fetched = await transport(
      repository,
      file,
      file.href.endsWith('.jar') ? limits.archiveBytes : maxXmlBytes,
    )
    if (!fetched || !isWebPage(fetched.body)) return fetched
    const remedy = `It may be a login page, or the URL may be that of the repository's web interface. ${repository.remedy}`
    throw downloadError(file, 'the answer is an HTML page, not the file', remedy)
  }
  const fetched = await fetchFile(url)
  if (!fetched) return undefined
  const expected = checksumInHeaders(fetched) ?? (await checksumBeside(url, fetchFile))
  const actual = expected && digestOf(fetched.body, expected.algorithm)
  if (expected && actual !== expected.digest) {
    throw downloadError(
      url,
      `its ${expected.algorithm} checksum is ${actual}, but the repository says ${expected.digest}`,
      'Try again; if it stays so, the file is damaged in the repository or its mirror.',
    )
  }
  return { body: fetched.body, verified: expected !== undefined }
}

interface Checksum {
  readonly algorithm: Algorithm
  readonly digest: string
}

function checksumInHeaders({ headers }: Fetched): Checksum | undefined {
  return algorithms
    .map((algorithm) => {
      const header = headers[`x-checksum-${algorithm}`] ?? headers[`x-goog-meta-checksum-${algorithm}`]
      return checksumIn(String(header), algorithm)
    })
    .find(Boolean)
}

async function checksumBeside(
  url: URL,
  fetchFile: (url: URL) => Promise<Fetched | undefined>,
): Promise<Checksum | undefined> {
  for (const algorithm of worthAsking(url)) {
    const sibling = new URL(`${url.href}.${algorithm}`)
    const fetched = await fetchFile(sibling)
    if (!fetched) continue
    const checksum = checksumIn(decodeText(fetched.body), algorithm)
    if (checksum) return checksum
    throw downloadError(sibling, 'it holds no checksum', 'Repair or remove that file in the repository.')
  }
  return undefined
}

/**
 * The checksum files to look for. None for `maven-metadata.xml`, which may change between its download and its
 * checksum's. Only one for a POM, since a damaged POM fails to parse anyway.
 */
function worthAsking({ href }: URL): readonly Algorithm[] {
  return href.endsWith('.jar') ? algorithms : href.endsWith('.xml') ? [] : ['sha1']
}

/** Finds the digest in `HEX`, `HEX name` or `ALG (name) = HEX`. */
function checksumIn(text: string, algorithm: Algorithm): Checksum | undefined {
  const pattern = new RegExp(`(?<![^\\s=])[0-9a-f]{${digestLengths[algorithm]}}(?!\\S)`)
  const digest = pattern.exec(text.toLowerCase())?.[0]
  return digest ? { algorithm, digest } : undefined
}

function isWebPage(body: Buffer): boolean {
  const start = body.toString('utf8', 0, 1024).replace(/<\?xml[^>]*>|<!--.*?-->/gs, '')
  return /^\s*<(?:!doctype\s+html|html|head|body|script|h1)[\s>]/i.test(start)
}
