import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'

interface Process {
  readonly pid: number
  readonly parent: number
  readonly group: number
}

/** GitHub's runner waits 7.5 seconds after its SIGINT, and we must be done before that. */
const graceMilliseconds = 3000
const pollMilliseconds = 50

/**
 * Ends a process and all that it started: with SIGTERM, and with SIGKILL what still runs after a few seconds.
 * Except on Windows, `root` must lead a process group.
 */
export async function endProcessTree(root: number): Promise<void> {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', `${root}`, '/t', '/f'], { stdio: 'ignore', windowsHide: true })
    return
  }
  const groups = new Set([root])
  const signalAll = (signal: NodeJS.Signals) => groups.forEach((group) => signalGroup(group, signal))
  // Before any parent dies, since that cuts the link to its children.
  findMembers(groups)
  signalAll('SIGTERM')
  const deadline = Date.now() + graceMilliseconds
  while (findMembers(groups).length > 0 && Date.now() < deadline) await sleep(pollMilliseconds)
  signalAll('SIGKILL')
}

/**
 * The processes of these groups. A child can start a group of its own, as `timeout` and Gradle's daemon do,
 * and each such group is added to the set.
 */
function findMembers(groups: Set<number>): Process[] {
  const running = runningProcesses()
  for (;;) {
    const members = running.filter(({ group }) => groups.has(group))
    const pids = new Set(members.map(({ pid }) => pid))
    const strays = running.filter(({ parent, group }) => pids.has(parent) && !groups.has(group))
    if (strays.length === 0) return members
    for (const { group } of strays) groups.add(group)
  }
}

function signalGroup(group: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-group, signal)
  } catch {
    // The group has ended already.
  }
}

/** Without zombies, which have ended, but stay listed for good in a container that has no init process. */
function runningProcesses(): Process[] {
  // Slim Linux images have no `ps`.
  return (process.platform === 'linux' ? linesOfProc() : linesOfPs()).flatMap((line) => {
    const [pid, state = '', parent, group] = line.trim().split(/\s+/)
    const isRunning = Number(group) > 1 && !state.startsWith('Z')
    return isRunning ? { pid: Number(pid), parent: Number(parent), group: Number(group) } : []
  })
}

function linesOfPs(): string[] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=,state=,ppid=,pgid='], { encoding: 'utf8' })
  return stdout ? stdout.split('\n') : []
}

function linesOfProc(): string[] {
  return readdirSync('/proc').flatMap((name) => {
    try {
      // The second field is the program's name in parentheses, which may hold any character.
      return /^\d+$/.test(name) ? readFileSync(`/proc/${name}/stat`, 'latin1').replace(/\(.*\)/s, '') : []
    } catch {
      // It ended while we were listing.
      return []
    }
  })
}
