import type { Link } from '../classfile/code/model.js'
import { Access, has, type ClassFile } from '../classfile/model.js'
import { packageOf } from '../classfile/names.js'
import { memo, once } from '../support/memo.js'
import type { Api } from './api.js'

/** The methods that load a native library: the JDK's, and those of common libraries that wrap them. */
const loadingMethods = new Map([
  ['java.lang.System', ['load', 'loadLibrary']],
  ['java.lang.Runtime', ['load', 'loadLibrary']],
  ['com.sun.jna.Native', ['register']],
  ['io.netty.util.internal.NativeLibraryLoader', ['load', 'loadFirstAvailable']],
  ['org.bytedeco.javacpp.Loader', ['load']],
  ['org.lwjgl.system.Library', ['loadSystem']],
  ['org.scijava.nativelib.NativeLoader', ['loadLibrary']],
])

/** `lamp.dll`, `liblamp.so.1.2`, or one that is packed, such as `liblamp.dylib.gz`. */
const nativeLibrary = /\.(so(\.\d+)*|dll|dylib|jnilib)(\.(gz|xz|zst|zip))?$/i

const isLoading = ({ owner, name }: Link) => loadingMethods.get(owner)?.includes(name) ?? false
const declaresNativeMethod = ({ methods }: ClassFile) => methods.some((method) => has(method, Access.native))

/** Whether a library has native code that could implement its `native` methods. */
export class NativeCode {
  constructor(
    private readonly api: Api,
    private readonly entryNames: readonly string[],
  ) {}

  /** True if the library ships or loads native code. It may read every class, so ask it last. */
  mayImplement(className: string): boolean {
    return this.isShipped() || this.isLoadedFor(packageOf(className))
  }

  private readonly isShipped = once(() => this.entryNames.some((name) => nativeLibrary.test(name)))

  /**
   * A JAR can bundle unrelated libraries. So a loader does not count if no chain of references joins it to the
   * package, and it has native methods of its own to serve.
   */
  private readonly isLoadedFor = memo((packageName: string): boolean => {
    const { packages } = this.api
    return this.loadingPackages().some((loader) => {
      const connected = packages.connectedTo(loader)
      return (
        connected.includes(packageName) ||
        !connected.some((each) => packages.classesIn(each).some(declaresNativeMethod))
      )
    })
  })

  private readonly loadingPackages = once(() => {
    const loads = (name: string) => this.api.hierarchy.find(name)?.bytecode?.links().some(isLoading)
    return [...new Set(this.api.classNames.filter(loads).map(packageOf))]
  })
}
