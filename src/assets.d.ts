// The bundler inlines these files, so that dist/ needs no YAML parser to start and no files beside it.
declare module '*.yml' {
  const data: unknown
  export default data
}
declare module '*.gradle' {
  const text: string
  export default text
}
declare module '*.css' {
  const text: string
  export default text
}
declare module '*.browser' {
  /** The JavaScript that `*.browser.ts` compiles to. */
  const text: string
  export default text
}
declare module '*.java' {
  /** The compiled class files by name, in Base64. */
  const classes: Readonly<Record<string, string>>
  export default classes
}
