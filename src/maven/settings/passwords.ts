// Decrypts what Maven 3's `mvn --encrypt-password` writes.
import { createDecipheriv, createHash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'
import { messageOf } from '../../support/errors.js'
import { readXml, textAt } from '../xml.js'

export type Password =
  | { readonly password: string | undefined; readonly undecryptable?: undefined }
  /** `undecryptable` is the cause and the remedy. */
  | { readonly password?: undefined; readonly undecryptable: string }

/** Any text around the braces is a comment. Maven 4 starts the content with its cipher, in brackets. */
const encrypted = /(?<!\\)\{(\[.*\])?([A-Za-z0-9+/=]{16,})\}/

const useVariable = 'write the password as ${env.NAME} and set that variable.'
const mostRelocations = 5

/** `securityFile` is the path of settings-security.xml, which holds the master password. */
export function readPassword(text: string | undefined, securityFile: string): Password {
  const [, cipher, content] = encrypted.exec(text ?? '') ?? []
  if (!content) return { password: text }
  if (cipher) return { undecryptable: `jargate does not read Maven 4's encryption. Instead, ${useVariable}` }
  try {
    const password = decrypt(content, masterPassword(securityFile))
    if (password !== undefined) return { password }
    throw new Error(`the master password in ${securityFile} does not fit it.`)
  } catch (error) {
    return { undecryptable: `${messageOf(error)} Supply the right settings-security.xml, or ${useVariable}` }
  }
}

function masterPassword(path: string, relocations = 0): string {
  if (!existsSync(path)) throw new Error(`there is no ${path} with the master password.`)
  const security = readXml(readFileSync(path), path, 'settingsSecurity')
  const relocation = textAt(security, 'relocation')
  if (relocation && relocations < mostRelocations) return masterPassword(relocation, relocations + 1)
  const content = encrypted.exec(textAt(security, 'master') ?? '')?.[2]
  // The master password is itself encrypted, with this fixed phrase.
  const master = content && decrypt(content, 'settings.security')
  if (!master) throw new Error(`${path} holds no valid master password.`)
  return master
}

/** The bytes are a salt of 8, the length of the filler, the AES ciphertext, and the filler. */
function decrypt(base64: string, passphrase: string): string | undefined {
  const bytes = Buffer.from(base64, 'base64')
  const keyAndVector = createHash('sha256').update(passphrase).update(bytes.subarray(0, 8)).digest()
  const decipher = createDecipheriv('aes-128-cbc', keyAndVector.subarray(0, 16), keyAndVector.subarray(16))
  try {
    const ciphertext = bytes.subarray(9, bytes.length - bytes.readUInt8(8))
    const plain = Buffer.concat([decipher.update(ciphertext), decipher.final()])
    return new TextDecoder('utf-8', { fatal: true }).decode(plain)
  } catch {
    return undefined
  }
}
