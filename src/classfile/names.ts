export function packageOf(className: string): string {
  return className.slice(0, Math.max(0, className.lastIndexOf('.')))
}

export function withoutPackage(className: string): string {
  return className.slice(className.lastIndexOf('.') + 1)
}

/** `com.acme.Lamp` for the class file's `com/acme/Lamp`. */
export function withDots(internalName: string): string {
  // V8 would keep the result of `replaceAll` as a tree of pieces, which takes several times the memory.
  return internalName.split('/').join('.')
}

/** `Lcom/acme/Lamp;` */
export function classDescriptor(className: string): string {
  return `${descriptorStart(className)};`
}

/** `Lcom/acme/Lamp`, after which a signature may have type arguments. */
export function descriptorStart(className: string): string {
  return `L${className.replaceAll('.', '/')}`
}
