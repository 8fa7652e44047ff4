import { afterEach, describe, expect, test } from '@jest/globals'
import { spawn } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import type { IncomingMessage, ServerResponse } from 'node:http'
import { basename, dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { openBase, type BaseSource } from '../../src/git/base.js'
import { encodedToken } from '../../src/git/credentials.js'
import { silent } from '../../src/support/progress.js'
import { tempFolder, writeFiles } from '../support/files.js'
import { filesIn } from '../support/java.js'
import { commitFiles, gitRepository, pullRequest, runGit, shallowCheckout } from '../support/maven-project.js'
import { listenOnLoopback } from '../support/maven-repository.js'

const token = 'ghs_0123456789abcdef'
const authorization = `Basic ${encodedToken(token)}`
const cleanUps: (() => Promise<unknown>)[] = []
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())))

async function open(source: Omit<BaseSource, 'progress'>) {
  const base = await openBase({ progress: silent, ...source })
  cleanUps.push(() => base.remove())
  return base
}

const read = (...path: string[]) => readFileSync(join(...path), 'utf8')

const lampRequest = () =>
  pullRequest({
    base: { 'lib/lamp.txt': 'dim\n', 'gone.txt': '' },
    head: { 'lib/lamp.txt': 'bright\n', 'gone.txt': null, 'né w.txt': '' },
    laterOnBase: { 'later.txt': '' },
  })

/** Serves a repository through git's own CGI program, unless `intercept` answers. */
async function serve(
  repository: string,
  intercept?: (request: IncomingMessage, response: ServerResponse) => unknown,
) {
  const credentials: (string | undefined)[] = []
  const { origin, close } = await listenOnLoopback((request, response) => {
    credentials.push(request.headers.authorization)
    if (intercept?.(request, response)) return
    const [path, query = ''] = request.url!.split('?')
    const backend = spawn('git', ['http-backend'], {
      env: {
        ...process.env,
        GIT_PROJECT_ROOT: dirname(repository),
        GIT_HTTP_EXPORT_ALL: '1',
        GIT_PROTOCOL: request.headersDistinct['git-protocol']?.join(),
        PATH_INFO: path,
        QUERY_STRING: query,
        REQUEST_METHOD: request.method,
        CONTENT_TYPE: request.headers['content-type'],
        HTTP_CONTENT_ENCODING: request.headers['content-encoding'],
      },
    })
    request.pipe(backend.stdin)
    void backend.stdout.toArray().then((chunks) => {
      const answer = Buffer.concat(chunks)
      const end = answer.indexOf('\r\n\r\n')
      const type = /Content-Type: (\S+)/.exec(answer.subarray(0, end).toString())?.[1] ?? ''
      response.writeHead(200, { 'content-type': type }).end(answer.subarray(end + 4))
    })
  })
  cleanUps.push(close)
  return { origin, url: `${origin}/${basename(repository)}`, credentials }
}

const requireToken = (request: IncomingMessage, response: ServerResponse) =>
  request.headersDistinct.authorization?.join() !== authorization && response.writeHead(401).end()

describe('from a depth-1 checkout of a merge commit', () => {
  test("the base is the first parent, though the event's base is older", async () => {
    const { directory, branchPoint, baseSha, headSha } = lampRequest()
    const base = await open({ directory: join(directory, 'lib'), baseSha: branchPoint, headSha })
    const tree = await base.checkOut()
    expect(base.sha).toBe(baseSha)
    expect(read(tree, 'lamp.txt')).toBe('dim\n')
    expect(existsSync(join(tree, '../later.txt'))).toBe(true)
  })

  test('it is a clean repository of the same name elsewhere, until it is removed', async () => {
    const { directory, baseSha } = lampRequest()
    const base = await open({ directory })
    const tree = await base.checkOut()
    expect(tree.startsWith(dirname(directory))).toBe(false)
    expect(basename(tree)).toBe(basename(directory))
    expect(runGit(tree, 'log', '--format=%H')).toBe(baseSha)
    expect(runGit(tree, 'status', '--porcelain')).toBe('')
    await base.remove()
    expect(existsSync(tree)).toBe(false)
  })

  test("no byte of the user's checkout changes, even inside a git hook", async () => {
    const { directory } = lampRequest()
    writeFiles(directory, { 'later.txt': '' })
    const before = filesIn(directory)
    const env = {
      ...process.env,
      GIT_DIR: join(directory, '.git'),
      GIT_INDEX_FILE: join(directory, '.git/index'),
    }
    const base = await open({ directory, env })
    await Promise.all([base.changedPaths(), base.diff(['lib/lamp.txt']), base.checkOut()])
    expect(filesIn(directory)).toEqual(before)
  })

  test('it tells what differs, with edits that are not committed', async () => {
    const { directory } = lampRequest()
    writeFiles(directory, { 'later.txt': 'edited', 'untracked.txt': '' })
    const base = await open({ directory })
    expect((await base.changedPaths()).sort()).toEqual([
      'gone.txt',
      'later.txt',
      'lib/lamp.txt',
      'né w.txt',
      'untracked.txt',
    ])
    expect(await base.diff(['lib/lamp.txt'])).toMatch(/@@\n-dim\n\+bright\n$/)
    expect(await base.diff([])).toBe('')
  })

  test('a partial clone gets the files that it lacks', async () => {
    const { origin, mergeSha } = lampRequest()
    runGit(origin, 'config', 'uploadpack.allowFilter', 'true')
    const base = await open({
      directory: shallowCheckout(origin, mergeSha, '--depth=2', '--filter=blob:none'),
    })
    expect(read(await base.checkOut(), 'lib/lamp.txt')).toBe('dim\n')
  })
})

describe('where the head is checked out, the base is', () => {
  test.each(['true', 'false'])(
    'the commit at which it left the base (the server filters: %s)',
    async (filters) => {
      const { origin, headSha, baseSha, branchPoint } = lampRequest()
      runGit(origin, 'config', 'uploadpack.allowFilter', filters)
      expect((await open({ directory: shallowCheckout(origin, headSha), baseSha })).sha).toBe(branchPoint)
    },
  )

  test('that commit too for a revision that has gone ahead', async () => {
    const { origin, branchPoint } = lampRequest()
    runGit(origin, 'checkout', 'feature')
    expect((await open({ directory: origin, baseSha: 'main' })).sha).toBe(branchPoint)
  })

  test("the event's, if that head has merged it", async () => {
    const { origin, baseSha } = lampRequest()
    runGit(origin, 'checkout', 'feature')
    runGit(origin, 'merge', '--no-edit', 'main')
    const headSha = runGit(origin, 'rev-parse', 'HEAD')
    expect((await open({ directory: shallowCheckout(origin, headSha), baseSha, headSha })).sha).toBe(baseSha)
  })
})

test('a full clone needs no remote, and lends its history and tags', async () => {
  const directory = gitRepository({ 'lamp.txt': 'first' })
  runGit(directory, 'tag', '--annotate', '--message=Release', 'v1.0')
  commitFiles(directory, { 'lamp.txt': 'second' })
  runGit(directory, 'checkout', '-b', 'feature')
  commitFiles(directory, { 'lamp.txt': 'third' })
  const tree = await (await open({ directory, baseSha: 'main' })).checkOut()
  expect(read(tree, 'lamp.txt')).toBe('second')
  expect(runGit(tree, 'describe')).toMatch(/^v1\.0-1-g/)
})

test('a submodule is there at the commit of the base, if the checkout has it', async () => {
  const library = gitRepository({ 'bulb.txt': 'old' })
  const origin = gitRepository({})
  for (const path of ['used', 'unused']) runGit(origin, 'submodule', 'add', pathToFileURL(library).href, path)
  const baseSha = commitFiles(origin, {})
  commitFiles(library, { 'bulb.txt': 'new' })
  runGit(origin, 'submodule', 'update', '--remote')
  const directory = shallowCheckout(origin, commitFiles(origin, {}))
  runGit(directory, 'submodule', 'update', '--init', '--depth=1', 'used')
  const tree = await (await open({ directory, baseSha })).checkOut()
  expect(read(tree, 'used/bulb.txt')).toBe('old')
  expect(existsSync(join(tree, 'unused/bulb.txt'))).toBe(false)
})

describe('the token', () => {
  test.each([
    ['no credentials on disk', (url: string) => url],
    ['an SSH remote', (url: string) => `git@127.0.0.1:${basename(url)}`],
  ])('opens the server with %s, and is written nowhere', async (_, remote) => {
    const { directory, origin } = lampRequest()
    const server = await serve(origin, requireToken)
    runGit(directory, 'remote', 'set-url', 'origin', remote(server.url))
    const env = { ...process.env, GIT_SSH_COMMAND: 'false' }
    const tree = await (await open({ directory, token, serverUrl: server.origin, env })).checkOut()
    expect(read(tree, 'lib/lamp.txt')).toBe('dim\n')
    const written = Object.values(filesIn(tree)).join()
    expect([token, encodedToken(token)].filter((secret) => written.includes(secret))).toEqual([])
  })

  test('is sent once where other configuration sends it too', async () => {
    const { directory, origin, baseSha } = lampRequest()
    const server = await serve(origin, requireToken)
    runGit(directory, 'remote', 'set-url', 'origin', server.url)
    const home = writeFiles(tempFolder('home'), {
      config: `[http "${server.origin}/"]\nextraheader = AUTHORIZATION: ${authorization}\n`,
    })
    const env = { ...process.env, GIT_CONFIG_GLOBAL: join(home, 'config') }
    expect((await open({ directory, token, serverUrl: server.origin, env })).sha).toBe(baseSha)
  })

  test('gives way to the credentials that the checkout has kept', async () => {
    const { directory, origin, baseSha } = lampRequest()
    const server = await serve(origin, requireToken)
    runGit(directory, 'remote', 'set-url', 'origin', server.url)
    runGit(directory, 'config', `http.${server.origin}/.extraheader`, `AUTHORIZATION: ${authorization}`)
    expect((await open({ directory, token: 'opens less', serverUrl: server.origin })).sha).toBe(baseSha)
  })

  test('does not go to a remote on another server', async () => {
    const { directory, origin } = lampRequest()
    const [github, other] = [await serve(origin), await serve(origin)]
    runGit(directory, 'remote', 'set-url', 'origin', other.url)
    await open({ directory, token, serverUrl: github.origin })
    expect(new Set(other.credentials)).toEqual(new Set([undefined]))
  })

  test('does not follow a redirect', async () => {
    const { directory, origin } = lampRequest()
    const other = await serve(origin)
    const github = await serve(origin, ({ url }, response) =>
      response.writeHead(302, { location: other.origin + url }).end(),
    )
    runGit(directory, 'remote', 'set-url', 'origin', github.url)
    await expect(open({ directory, token, serverUrl: github.origin })).rejects.toThrow('Could not fetch')
    expect(other.credentials).toEqual([])
  })
})

describe('a base that cannot be had is explained:', () => {
  test("a refusal, without the remote's password", async () => {
    const { directory, origin } = lampRequest()
    const server = await serve(origin, requireToken)
    runGit(directory, 'remote', 'set-url', 'origin', server.url.replace('//', '//me:hunter2@'))
    const error = await open({ directory }).catch((thrown) => thrown)
    expect(error.message).toMatch(/^Could not fetch commit \w{12} from http:.*contents: read/)
    expect(error.message + error.details).not.toContain('hunter2')
  })

  test('no remote', async () => {
    const { directory } = lampRequest()
    runGit(directory, 'remote', 'remove', 'origin')
    await expect(open({ directory })).rejects.toThrow('has no remote to fetch it from')
  })

  test('no repository', () =>
    expect(open({ directory: tempFolder() })).rejects.toThrow('is not in a Git repository'))

  test('no merge commit', () =>
    expect(open({ directory: gitRepository({}) })).rejects.toThrow('no merge commit'))

  test('an unknown revision', () =>
    expect(open({ directory: gitRepository({}), baseSha: '--all' })).rejects.toThrow('no revision "--all"'))
})
