export function packageOf(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf('.')))
}

export function withoutPackage(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1)
}
