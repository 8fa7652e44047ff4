import { CheckError, messageOf } from './errors.js'

/** Where bytes come from: a file as messages call it, and an entry in it. */
export interface Origin {
  readonly label: string
  readonly entry?: string
}

export function unreadable({ label, entry }: Origin, cause: string): CheckError {
  return new CheckError(
    `Cannot read ${entry === undefined ? '' : `${printable(entry)} in `}${label}: ${cause}.`,
  )
}

export function damaged(origin: Origin, cause: string): CheckError {
  return unreadable(origin, `${cause}. Build or download it again`)
}

/** Runs a call to the file system, whose errors would otherwise end in a stack trace. */
export function accessing<T>(origin: Origin, call: () => T): T {
  try {
    return call()
  } catch (error) {
    if (error instanceof CheckError) throw error
    const message = messageOf(error)
    throw unreadable(origin, message.startsWith('ENOENT') ? 'there is no such file. Check the path' : message)
  }
}

/** Makes untrusted text safe for a message: short, and without line breaks or other control characters. */
export function printable(text: string): string {
  return (text.length > 200 ? `${text.slice(0, 200)}…` : text).replace(/\p{Cc}/gu, '\ufffd')
}
