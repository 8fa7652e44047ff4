import type { GitHub } from './client.js'
import { faultOf, unlessNotFound } from './fault.js'

export interface Comment {
  readonly id: number
  readonly body?: string
  readonly user: { readonly login: string } | null
}

export interface CommentUpdate {
  readonly pull: number
  readonly marker: string
  readonly markdown: string
  /** If not, an earlier comment is still brought up to date. */
  readonly worthPosting: boolean
  /** The slug of the token's app, where that is known. */
  readonly app: () => Promise<string | undefined>
}

const actionsBot = 'github-actions[bot]'

export function markerFor(key: string): string {
  return `<!-- jargate:${key} -->`
}

/** By anyone, oldest first. The marker must open the comment, so that a quotation does not count. */
export async function markedComments(github: GitHub, pull: number, marker: string): Promise<Comment[]> {
  const { octokit, repo, persist } = github
  const query = { ...repo, issue_number: pull, per_page: 100 }
  const comments = await persist(() => octokit.paginate(octokit.rest.issues.listComments, query))
  return comments.filter(({ body }) => body?.startsWith(marker))
}

/** Leaves at most one comment of ours among `marked`, and that one current. */
export async function keepComment(github: GitHub, marked: readonly Comment[], update: CommentUpdate) {
  const { octokit, repo, persist } = github
  const { issues } = octokit.rest
  const body = `${update.marker}\n${update.markdown}`

  const edit = async (comment: Comment): Promise<Comment | undefined> => {
    if (comment.body === body) return comment
    const request = () => issues.updateComment({ ...repo, comment_id: comment.id, body })
    return (await persist(request).catch(unlessNotFound)) && comment
  }
  const create = () =>
    persist<Comment>(
      async () => (await issues.createComment({ ...repo, issue_number: update.pull, body })).data,
      async () => {
        const now = await markedComments(github, update.pull, update.marker)
        return now.find((comment) => comment.body === body && !marked.some(({ id }) => id === comment.id))
      },
    )

  const [earlier] = await ownComments(github, marked, update.app)
  const kept = (earlier && (await edit(earlier))) ?? (update.worthPosting ? await create() : undefined)

  // Two runs at once can each have posted one.
  const doubles = marked.filter(({ id, user }) => user && user.login === kept?.user?.login && id !== kept.id)
  for (const { id } of doubles) {
    await persist(() => issues.deleteComment({ ...repo, comment_id: id })).catch(unlessNotFound)
  }
}

/** Anyone can paste the marker, so the author must be the job's token, or else the user or app behind ours. */
async function ownComments(github: GitHub, marked: readonly Comment[], app: CommentUpdate['app']) {
  const by = (login: string | undefined) => marked.filter(({ user }) => user && user.login === login)
  if (by(actionsBot).length > 0 || marked.length === 0) return by(actionsBot)
  try {
    return by((await github.persist(() => github.octokit.rest.users.getAuthenticated())).data.login)
  } catch (error) {
    // An app's token may not ask who it is.
    const { kind } = faultOf(error)
    if (kind === 'rate-limit' || kind === 'unanswered') throw error
    const slug = await app()
    return by(slug && `${slug}[bot]`)
  }
}
