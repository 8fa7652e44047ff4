/** "Could not check". The message names the cause and the remedy, and is shown without a stack trace. */
export class CheckError extends Error {
  override readonly name = 'CheckError'

  /** `details` is somebody else's output, such as the compiler's, and is shown verbatim. */
  constructor(
    message: string,
    readonly details?: string,
  ) {
    super(message)
  }
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error && 'message' in error ? String(error.message) : String(error)
}
