// The layout of a report as a PDF. All of its text comes in as data.
#let doc = json(bytes(sys.inputs.document))

#let ink = rgb("#1c2430")
#let soft = rgb("#566273")
#let accent = rgb("#17406f")
#let rule = 0.4pt + rgb("#c5ccd5")
#let wash = rgb("#f1f4f8")
#let tones = (fail: rgb("#a4262c"), warn: rgb("#8a5a00"), pass: rgb("#1d6b3a"), soft: soft)

#set document(title: doc.kind + ": " + doc.title, date: none)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 10.5pt, fill: ink, lang: doc.language, hyphenate: false)
#set par(leading: 0.55em, spacing: 0.9em)
#set list(spacing: 0.7em)
#set page(
  paper: "a4",
  margin: (x: 19mm, top: 22mm, bottom: 22mm),
  header: context if here().page() > 1 {
    set text(8.5pt, soft)
    grid(columns: (1fr, auto), column-gutter: 2em, doc.title, doc.kind)
  },
  footer: context {
    set text(8pt, soft)
    grid(columns: (1fr, auto), column-gutter: 3em, doc.footer, counter(page).display("1 / 1", both: true))
  },
)
#show heading.where(level: 1): set text(13.5pt, accent)
#show heading.where(level: 1): set block(above: 1.6em, below: 0.8em)
#show heading.where(level: 2): set text(11pt)
#show link: set text(accent)

// A word too long for any column may break anywhere. No line ends inside a range, a name or a unit.
#let longest-word = 24
#let too-long = regex("\S{" + str(longest-word + 1) + ",}")
#let special = regex("\S{" + str(longest-word + 1) + ",}|\S*[-A-Z0-9][-–/]\S+")
#let quantity = regex("\d (%|dB|[kMG]Hz)")
#let words(string) = {
  let shown = string.replace(quantity, found => found.text.replace(" ", "\u{a0}"))
  // A rule in every cell would take a third of the time, and a short word alone has a column as wide as itself.
  if not (string.contains(too-long) or (" " in string and string.contains(special))) { return shown }
  show special: it => {
    let letters = it.text.clusters()
    if letters.len() > longest-word { letters.map(box).join() } else { box(it) }
  }
  shown
}
#let caption(string) = text(9.5pt, weight: "bold", words(string))
#let note(string) = block(above: 0.7em, text(8.5pt, soft, words(string)))

// Text that follows a column of numbers needs room before it.
#let gap(item, x) = if x > 0 and item.columns.at(x - 1).numeric and not item.columns.at(x).numeric { 5pt } else { 0pt }

// Each column gets its longest word, and the rest is shared by how much each would like, as a browser does.
#let widths(item, available) = {
  let width(string) = measure(text(weight: "bold", string)).width + 7.5pt
  let widest(strings) = calc.max(..strings.dedup().sorted(key: s => -s.len()).chunks(6).first().map(width))
  let columns = item.columns.enumerate().map(((index, column)) => {
    let texts = item.rows.map(row => row.at(index).text)
    let parts = (column.heading, ..texts).map(s => if s.clusters().len() < 12 { (s,) } else { s.split(" ") }).flatten()
    let least = widest(parts.map(word => if word.clusters().len() > longest-word { "0" * 12 } else { word }))
    (least: least + gap(item, index), most: calc.max(least, calc.min(widest(texts), 1.2 * available)) + gap(item, index))
  })
  let (least, most) = (columns.map(c => c.least).sum(), columns.map(c => c.most).sum())
  if most <= available { return (columns.map(c => c.most + (available - most) / columns.len()), 1) }
  if least >= available { return (columns.map(c => c.least * (available / least)), available / least) }
  let wish(c) = (c.most - c.least).pt()
  let (spare, sizes, open) = (available - least, columns.map(c => c.least), range(columns.len()))
  for index in open.sorted(key: i => wish(columns.at(i))) {
    let (column, total) = (columns.at(index), open.map(i => wish(columns.at(i))).sum())
    let share = if total > 0 { calc.min(column.most - column.least, spare * wish(column) / total) } else { 0pt }
    sizes.at(index) += share
    spare -= share
    open = open.filter(i => i != index)
  }
  (sizes, 1)
}

#let lay-table(item) = block(above: 1.3em, below: 1.3em, breakable: item.rows.len() > 14 or item.rows.flatten().map(c => c.text.len()).sum() > 1500, {
  block(sticky: true, below: 0.6em, caption(item.caption))
  set text(9pt, number-width: "tabular")
  set par(leading: 0.45em)
  context {
    let (sizes, scale) = widths(item, page.width - 38mm)
    set text(9pt * scale)
    let body(cell) = {
      let shown = words(cell.text)
      if cell.tone != "" { shown = text(tones.at(cell.tone), weight: if cell.tone in ("fail", "warn") { "bold" } else { "regular" }, shown) }
      table.cell(breakable: false, if cell.link != "" { link(cell.link, shown) } else { shown })
    }
    table(
      columns: sizes,
      inset: (x, y) => (left: (3.5pt + gap(item, x)) * scale, right: 3.5pt * scale, y: 3.8pt),
      align: (x, y) => (if item.columns.at(x).numeric { right } else { left }) + (if y == 0 { bottom } else { top }),
      stroke: (x, y) => (top: if y == 0 { 0.8pt + ink } else if y == 1 { 0.5pt + ink } else { rule }, bottom: rule),
      fill: (x, y) => if y == 0 { wash },
      table.header(..item.columns.map(column => strong(words(column.heading)))),
      ..item.rows.flatten().map(body),
    )
  }
  if item.note != "" { note(item.note) }
})

#let lay-working(item) = {
  set text(8.5pt)
  set par(leading: 0.4em)
  let cells(step) = {
    let indented(body) = pad(left: step.depth * 0.9em, body)
    if step.text == "" { (table.cell(colspan: 2, indented(strong(step.label))),) }
    else if step.label == "" { (table.cell(colspan: 2, fill: wash, indented(emph(step.text))),) }
    else { (indented(step.label), align(right, words(step.text))) }
  }
  table(
    columns: (3fr, 1.7fr),
    inset: (x: 2pt, y: 2.6pt),
    stroke: (x, y) => (top: if y == 1 { 0.8pt + ink }, bottom: if y == 0 { 0.8pt + ink } else { 0.3pt + rgb("#dfe3e9") }),
    table.header(table.cell(colspan: 2, strong(words(item.title)))),
    ..item.steps.map(cells).flatten(),
  )
}

#let lay-facts(item, blank: auto) = table(
  columns: (if item.kind == "form" { 62mm } else { 33mm }, 1fr),
  rows: item.rows.map(((label, value)) => if value == "" { blank } else { auto }),
  inset: (left: 0pt, right: 6pt, y: 4.5pt),
  stroke: (x, y) => (bottom: if item.kind == "form" { 0.4pt + soft } else { rule }),
  ..item.rows.map(((label, value)) => (strong(words(label)), words(value)).map(text.with(if item.kind == "form" { 9.5pt } else { 10pt }))).flatten(),
)

// The blanks and the signatures stay together: they share what is left of the page, or else take the next.
#let lay-blanks(item) = {
  [#block(height: 0pt, below: 0pt) <blanks>]
  context {
    let start = query(selector(<blanks>).before(here())).last().location().position().y
    let each = (page.height - 28mm - start) / item.rows.len()
    block(breakable: false, above: 0pt, lay-facts(item, blank: if each < 10.5mm { 25mm } else { calc.min(each, 18mm) }))
  }
}

#let lay-out(blocks) = for (index, item) in blocks.enumerate() {
  if item.kind == "table" { lay-table(item) }
  else if item.kind == "banner" {
    let colour = tones.at(item.tone)
    block(width: 100%, inset: 9pt, fill: colour.lighten(92%), stroke: (left: 4pt + colour), text(13pt, colour, weight: "bold", item.text))
  }
  else if item.kind == "heading" { heading(level: 2, outlined: false, numbering: none, item.text) }
  else if item.kind == "bullets" { text(9.5pt, list(..item.items.map(words))) }
  else if item.kind == "form" and item.rows.all(row => row.last() == "") { lay-blanks(item) }
  else if item.kind in ("facts", "form") { lay-facts(item) }
  else if item.kind == "figure" {
    block(breakable: false, width: 100%, above: 1.2em, below: 1.3em, {
      align(center, image(bytes(item.svg), format: "svg", width: 94%, alt: item.caption))
      block(above: 0.5em, text(9.5pt, words(item.caption)))
    })
  }
  else if item.kind == "workings" { block(breakable: item.items.any(each => each.steps.len() > 60), grid(columns: (1fr, 1fr), column-gutter: 7mm, ..item.items.map(lay-working))) }
  else if item.kind == "note" { note(item.text) }
  else { block(sticky: index == 0 and blocks.len() > 1, par(words(item.text))) }
}

#block(width: 100%, stroke: (top: 2.5pt + accent), inset: (top: 8pt), below: 1.3em, grid(
  columns: (1fr, auto),
  text(9.5pt, accent, weight: "bold", tracking: 0.06em, upper(doc.kind)),
  text(soft, doc.dateline),
))
#block(below: 1.3em, text(if doc.title.len() > 48 { 16pt } else { 23pt }, weight: "bold", words(doc.title)))
#lay-out(doc.front)

#set heading(numbering: "1")
#if doc.contents {
  block(breakable: false, above: 1.4em, {
    set text(9pt)
    [#caption(doc.labels.contents) <contents>]
    let half = calc.ceil(doc.sections.len() / 2)
    context {
      let entries = query(heading.where(level: 1)).enumerate().map(((index, each)) => link(each.location(), text(ink, {
        box(width: 1.6em, str(index + 1)); each.body; box(width: 1fr, repeat(gap: 2pt)[.]); str(each.location().page())
      })))
      if entries.len() > 0 { grid(columns: (1fr, 1fr), column-gutter: 9mm, ..entries.chunks(half).map(each => each.join(linebreak()))) }
    }
  })
  // Contents that the first page had no room for do not get a page to themselves.
  context if query(<contents>).first().location().page() == 1 { pagebreak(weak: true) }
}
#for section in doc.sections {
  if section.own_page { pagebreak(weak: true) }
  heading(level: 1, section.title)
  lay-out(section.blocks)
}
