export function packageOf(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf('.')))
}

export function withoutPackage(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1)
}

/** From the class file's com/acme/Lamp. */
export function withDots(internalName: string): string {
  // Replacing would leave a chain of pieces, at several times the memory.
  return internalName.split('/').join('.')
}
