// Runs in the reader's browser. The page is complete without it; this adds search and filters.
const form = document.querySelector('form')
const changes = [...document.querySelectorAll<HTMLElement>('.changes > li')]
const groups = [...document.querySelectorAll<HTMLElement>('[data-group]')]
const searchTexts = new Map<HTMLElement, string>()
/** The folds that a filter opened, to be closed again with it. */
const opened = new Set<HTMLDetailsElement>()

function groupsAround(element: HTMLElement): HTMLElement[] {
  const group = element.parentElement?.closest<HTMLElement>('[data-group]')
  return group ? [group, ...groupsAround(group)] : []
}

/** People write `Outer.Inner` for `Outer$Inner`, and `Lamp#dim` for `Lamp.dim`. */
function wordsOf(text: string): string[] {
  return text.toLowerCase().split(/[\s.$#]+/)
}

function searchTextOf(change: HTMLElement): string {
  let text = searchTexts.get(change)
  if (text === undefined) {
    const names = groupsAround(change).map(({ dataset }) => dataset.group)
    text = [...names, change.dataset.rule, change.textContent].join(' ').toLowerCase()
    searchTexts.set(change, text)
  }
  return text
}

function applyFilters(filters: HTMLFormElement): void {
  const values = new FormData(filters)
  const levels = values.getAll('level')
  const victim = values.get('breaks') as string
  const words = wordsOf(values.get('search') as string).filter(Boolean)
  const shown = changes.filter(
    (change) =>
      levels.includes(change.dataset.level ?? '') &&
      (!victim || change.dataset.breaks?.includes(victim)) &&
      words.every((word) => searchTextOf(change).includes(word)),
  )
  const isNarrowed = shown.length < changes.length
  const visible = new Set([...shown, ...shown.flatMap(groupsAround)])
  for (const element of [...changes, ...groups]) {
    const hidden = isNarrowed && !visible.has(element)
    if (element.hidden !== hidden) element.hidden = hidden
  }
  setFolds(isNarrowed ? groups.filter((group) => visible.has(group)) : [])
  const [count, total] = [shown, changes].map(({ length }) => length.toLocaleString('en'))
  const status = shown.length === 0 ? 'No change matches' : `${count} of ${total} shown`
  filters.querySelector('output')?.replaceChildren(isNarrowed ? status : '')
}

function setFolds(withMatches: readonly HTMLElement[]): void {
  for (const fold of opened) fold.open = false
  opened.clear()
  for (const group of withMatches) {
    if (!(group instanceof HTMLDetailsElement) || group.open) continue
    group.open = true
    opened.add(group)
  }
}

/** A link must reach its change, even one that is folded or filtered away. */
function revealTarget(filters: HTMLFormElement): void {
  const target = document.getElementById(location.hash.slice(1))
  if (!target) return
  if (target.closest('[hidden]')) {
    filters.reset()
    applyFilters(filters)
  }
  for (const each of [target, ...groupsAround(target)])
    if (each instanceof HTMLDetailsElement) each.open = true
  target.scrollIntoView()
}

if (form) {
  form.hidden = false
  form.addEventListener('input', () => applyFilters(form))
  form.addEventListener('submit', (event) => event.preventDefault())
  addEventListener('hashchange', () => revealTarget(form))
  revealTarget(form)
}
