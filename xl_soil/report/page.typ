// Draws the pages of pieces.py. The data comes as JSON, so that a user's text is never read as markup.
#import "style.typ": *
#import "chart.typ": chart

// Returns the measures of a report. pdf.py chooses its density: a fuller page has the English of its rows
// beside them, then tighter lines, and then a smaller size. A "long" report runs on over several pages.
#let look-of(density, landscape) = {
  let tight = density in ("tight", "reduced")
  (
    width: if landscape { 752pt } else { 505pt },
    tight: tight,
    gap: if tight { 7pt } else { 10pt },
    line-inset: if tight { 2.8pt } else { 3.7pt },
    row-inset: if tight { 2.6pt } else if density == "airy" { 3.4pt } else { 4.2pt },
    rows-inline: density != "airy",
    is-reduced: density == "reduced",
    is-one-page: density != "long",
  )
}

#let value-of(item) = if item.value == none { writing-line } else { rich(item.value) }
#let with-unit(item) = if item.unit == "" { none } else if item.unit == "°" { "°" } else { "\u{a0}" + item.unit }
#let equation(item) = {
  rich(item.symbol)
  if item.formula != "" {
    if item.symbol != "" { " = " }
    rich(item.formula)
  }
}

#let heading-piece(piece, look) = block(above: look.gap + 3pt, below: 5pt, sticky: true, {
  set text(size: 10pt, weight: "bold", fill: accent)
  if piece.number != "" { piece.number + ". " }
  rich(piece.text)
})

#let banner(piece, look) = {
  let colour = if piece.warns { alarm } else { accent }
  let stroke = (left: 3.5pt + colour, rest: 0.7pt + colour)
  block(width: 100%, stroke: stroke, fill: if piece.warns { alarm-tint }, inset: (x: 8pt, y: 5pt), {
    text(size: 9.5pt, weight: "bold", fill: colour, rich(piece.title))
    for line in piece.lines { block(above: 5pt, text(size: 8.5pt, rich(line))) }
  })
}

// Typst keeps the layout of an unchanged block from one report to the next, but not that of an unchanged
// cell in a changed grid. So what seldom changes is a grid of its own, here and below.
#let pairs(piece, look) = block(for line in piece.lines {
  let cells = for item in line {
    let value = {
      if item.symbol != "" { equation(item) + " = " } else if item.formula != "" { rich(item.formula) + ": " }
      if item.value == none { box(width: 1fr, writing-line) } else { text(size: 8.7pt, weight: "bold", rich(item.value)) }
      if item.unit != "" { text(size: 8pt, with-unit(item)) }
    }
    (text(size: item.label_size * 1pt, rich(item.label)), grid.cell(colspan: 2 * item.places - 1, value))
  }
  block(spacing: 0pt, grid(
    columns: (piece.label_width * 1pt, 1fr) * piece.count,
    align: left + horizon,
    inset: ((y: look.line-inset, right: 2pt), (y: look.line-inset, right: 8pt)),
    stroke: (bottom: hair),
    ..cells,
  ))
})

#let rows(piece, look) = grid(
  columns: (1fr, piece.formula_width * 1pt, piece.value_width * 1pt, 36pt),
  align: (left + horizon, left + horizon, right + horizon, left + horizon),
  inset: (x: 4pt, y: look.row-inset),
  stroke: (_, y) => (top: if y == 0 { rule } else { hair }, bottom: hair),
  fill: (_, y) => if piece.lines.at(y).bold { tint },
  ..for item in piece.lines {
    let weight = if item.bold { "bold" } else { "regular" }
    let value = text(size: 9.5pt, weight: weight, value-of(item))
    (
      text(weight: weight, rich(item.label, inline: look.rows-inline)),
      ..if item.symbol == "" and item.formula == "" { (grid.cell(colspan: 2, align: right + horizon, value),) } else { (equation(item), value) },
      text(size: 8.5pt, fill: muted, item.unit),
    )
  },
)

#let cell(item) = if type(item) == str { item } else if type(item) == dictionary and "body" in item {
  grid.cell(colspan: item.columns, rowspan: item.rows, rich(item.body))
} else { rich(item) }

#let table-piece(piece, look) = {
  let wider = look.width.pt() / piece.columns.map(column => column.width).sum() // on a reduced page
  set text(size: calc.min(piece.size * wider, 9) * 1pt)
  let (marked, pad) = (piece.marked, if piece.by_hand { look.line-inset + 1.5pt } else { look.line-inset })
  let columns = piece.columns.map(column => column.width * 1fr)
  let heads = piece.head.map(item => grid.cell(
    colspan: item.columns,
    rowspan: item.rows,
    align: center + if type(item.body) == dictionary { top } else { horizon },
    text(size: 0.86em, rich(item.body)),
  ))
  let head = grid(columns: columns, inset: (x: 1.5pt, y: 3pt), fill: tint, stroke: hair, grid.hline(stroke: rule), ..heads)
  let repeated = grid.header(grid.cell(colspan: columns.len(), inset: 0pt, stroke: (bottom: rule), head))
  let first = if look.is-one-page { 0 } else { 1 }
  let lines = grid(
    columns: columns,
    align: piece.columns.map(column => if column.is_number { right + horizon } else { center + horizon }),
    inset: piece.columns.map(column => (y: pad, left: 1pt, right: column.indent * wider * 1pt)),
    stroke: hair,
    fill: (_, y) => if y - first in marked { alarm-tint },
    if look.is-one-page { grid.hline(stroke: rule) } else { repeated },
    ..piece.cells.map(cell),
    grid.hline(stroke: rule),
  )
  if look.is-one-page { block(below: 0pt, head) + block(above: 0pt, lines) } else { lines }
}

#let across(piece, look) = grid(
  columns: (if piece.points.len() > 5 { 150pt } else { 190pt }, 84pt, 30pt) + (1fr,) * piece.points.len(),
  align: (x, _) => horizon + if x < 2 { left } else { center },
  inset: (x: 3pt, y: look.row-inset),
  stroke: (x, y) => (top: if y < 2 { rule } else { hair }, bottom: hair, left: if x > 2 { hair }),
  fill: (_, y) => if y == 0 { tint },
  grid.header(grid.cell(colspan: 3, rich(piece.counter)), ..piece.points),
  ..for item in piece.lines {
    let unit = text(size: 8.5pt, fill: muted, item.unit)
    (rich(item.label, inline: look.rows-inline), equation(item), unit, ..item.cells.map(rich))
  },
)

#let charts(piece, look) = {
  let each = (look.width - 10pt * (piece.charts.len() - 1)) / piece.charts.len()
  let height = piece.height * if look.tight { 0.8pt } else { 1pt }
  let drawn = piece.charts.map(data => chart(data, each, height))
  block(breakable: false, inset: (top: 3pt), grid(columns: (each,) * drawn.len(), gutter: 10pt, ..drawn))
}

#let card(item, inline: false) = {
  if item.caption != "" { block(below: 4pt, text(size: 7.5pt, weight: "bold", fill: accent, rich(item.caption))) }
  text(size: 8.5pt, rich(item.label, inline: inline))
}

#let card-figure(item, size: 13pt) = {
  if item.symbol != "" { text(size: 9.5pt, equation(item) + " = ") }
  if item.value == none { box(width: 1fr, writing-line) } else { text(size: size, weight: "bold", rich(item.value)) }
  text(size: if item.unit == "°" { 13pt } else { 8.5pt }, with-unit(item))
  if item.also != "" { text(size: 13pt, weight: "bold", " (" + rich(item.also) + ")") }
}

// A pass is dark on light, and a failure light on dark, so that they differ at a glance in grey too.
#let verdict(item, ..place) = {
  let (back, front) = (pass: (white, accent), fail: (alarm, white), doubt: (alarm-tint, alarm)).at(item.state)
  grid.cell(fill: back, align: center + horizon, stroke: 1pt + if item.state == "pass" { accent } else { alarm }, ..place, {
    show text: set text(fill: front)
    text(size: 8.5pt, rich(item.label))
    block(above: 7pt, if item.word == none { writing-line } else {
      text(size: 15pt, weight: "bold", tracking: 0.6pt, item.word)
      if item.second != "" { text(size: 10pt, style: "italic", if item.state == "doubt" { linebreak() } else { " / " } + item.second) }
    })
  })
}

#let formulas(piece, look) = block(above: 5pt, below: look.gap + 3pt, {
  set text(size: 8.5pt)
  set par(leading: 0.5em)
  piece.items.map(item => box(inset: (right: 14pt), equation(item))).join(" ")
})

#let results(piece, look) = block(breakable: false, {
  let (cards, verdicts) = (piece.cards, piece.verdicts)
  let equations = if piece.formulas != none { formulas(piece.formulas, look) }
  if piece.chart == none {
    let count = if look.width > 600pt { 5 } else if verdicts.len() > 0 or cards.len() in (2, 4) { 2 } else { 3 }
    let count = calc.max(calc.min(count, cards.len()), 1)
    let lines = for line in cards.chunks(count) {
      let spare = ([],) * (count - line.len())
      line.map(card) + spare + line.map(item => grid.cell(align: horizon, card-figure(item))) + spare
    }
    let inset = (_, y) => if calc.even(y) { (x: 8pt, top: 6pt) } else { (x: 8pt, y: 6pt) }
    let figures = grid(columns: (1fr,) * count, inset: inset, ..lines)
    let columns = if cards.len() > 0 { (1fr,) } + (if cards.len() > 0 { 165pt } else { 1fr },) * verdicts.len()
    let first = if cards.len() > 0 { (grid.cell(fill: tint, inset: 0pt, stroke: 1pt + accent, figures),) }
    grid(columns: columns, inset: 7pt, ..first, ..verdicts.map(verdict))
    equations
  } else {
    let (room, is-long) = (232pt, cards.len() + 2 * verdicts.len() > 5)
    let line(item, y) = grid(
      columns: (1fr, if item.value == none { 95pt } else { auto }),
      align: (left + horizon, right + horizon),
      inset: (x: 6pt, y: look.line-inset + if is-long { 0.2pt } else { 4pt }),
      fill: tint,
      stroke: (top: if y == 0 { rule } else { hair }),
      card(item, inline: is-long), card-figure(item, size: if is-long { 11pt } else { 13pt }),
    )
    let height = piece.chart.height * if look.tight { 0.82pt } else { 1pt }
    let figures = {
      for (y, item) in cards.enumerate() { block(spacing: 0pt, line(item, y)) }
      block(spacing: 0pt, grid(columns: 1fr, inset: 6pt, grid.hline(stroke: rule), ..verdicts.map(verdict)))
      equations
    }
    let drawn = chart(piece.chart, look.width - room - 10pt, height)
    stack(dir: ltr, spacing: 10pt, block(width: look.width - room - 10pt, drawn), block(width: room, figures))
  }
})

#let small-print(piece, look) = block(above: 6pt, {
  set text(size: 8pt)
  piece.lines.map(line => block(above: 4pt, below: 0pt, rich(line))).join()
})

#let notes(piece, look) = block(above: look.gap + 2pt, grid(
  columns: (46pt, 1fr),
  text(weight: "bold", fill: accent, rich(piece.title)),
  piece.lines.map(line => block(spacing: 4.5pt, {
    if line == none { v(4pt) + writing-line } else { text(size: 8.3pt, rich(line)) }
  })).join(),
))

#let signatures(piece, look) = block(breakable: false, above: look.gap + 2pt, {
  grid(
    columns: (1fr, 1fr),
    align: (left, right),
    text(size: 8pt, rich(piece.validity, inline: true)),
    text(style: "italic", piece.date),
  )
  block(above: 8pt, grid(
    columns: piece.signers.map(signer => signer.share * 1fr),
    align: center,
    column-gutter: 1pt,
    row-gutter: if look.tight { 30pt } else { 40pt },
    ..piece.signers.map(signer => text(size: 8.6pt, weight: "bold", rich(signer.role))),
    ..piece.signers.map(signer => if signer.name == "" { box(width: 80pt, writing-line) } else { signer.name }),
  ))
  let bar = line(length: 100%, stroke: hair)
  let mark = text(size: 8pt, fill: muted, rich(piece.end))
  block(above: 8pt, grid(columns: (1fr, auto, 1fr), gutter: 6pt, align: horizon, bar, mark, bar))
})

#let drawers = (
  heading: heading-piece, banner: banner, pairs: pairs, rows: rows, table: table-piece, across: across,
  charts: charts, results: results, small_print: small-print, formulas: formulas, notes: notes,
  signatures: signatures,
)

#let closing = ("results", "formulas", "small_print", "notes", "signatures")

#let picture(text) = bytes(json(bytes(text)))

#let letterhead(report) = {
  let (name, address, code) = report.lab
  let logo = if report.logo != none {
    box(inset: (right: 10pt), image(report.logo, width: report.logo_width * 1pt))
  }
  let lines = (
    if name != "" { text(size: 11pt, weight: "bold", fill: accent, name) },
    if address != "" { text(size: 8.5pt, address) },
    if code != "" { text(size: 8.5pt, weight: "bold", code) },
  )
  let identity = report.identity.map(((label, value)) => {
    text(size: 8.5pt, rich(label)) + h(4pt)
    if value == none { box(width: 70pt, writing-line) } else { text(size: 10pt, weight: "bold", value) }
  })
  if report.kind != "" { identity.insert(0, text(size: 8.5pt, weight: "bold", fill: accent, rich(report.kind))) }
  set par(leading: 0.55em)
  block(stroke: (bottom: 1.4pt + accent), inset: (bottom: 6pt), grid(
    columns: (auto, 1fr, if identity.len() > 0 { 170pt } else { 0pt }),
    align: (horizon, horizon, right + horizon),
    logo, lines.filter(line => line != none).join(linebreak()), identity.join(linebreak()),
  ))
}

#let title(report, look) = block(width: 100%, above: look.gap + 7pt, below: look.gap + 1pt, {
  set align(center)
  set block(spacing: 5.5pt)
  block(par(leading: 0.6em, text(size: report.title_size * 1pt, weight: "bold", fill: accent, rich(report.title))))
  if report.second_title != "" { block(text(size: 10pt, style: "italic", fill: muted, rich(report.second_title))) }
  if report.subtitle != "" { block(rich(report.subtitle)) }
})

// A page that comes loose from its report still says whose it is.
#let header(report) = context if counter(page).get().first() > 1 {
  set text(size: 7.5pt, fill: muted)
  report.lab.first() + h(1fr) + report.name
}

#let footer(report, numbers) = {
  set text(size: 7.5pt, fill: muted)
  block(width: 100%, stroke: (top: hair), inset: (top: 4pt), grid(
    columns: (1fr, auto, auto),
    gutter: 12pt,
    report.footer, text(weight: "bold", fill: alarm, rich(report.stamp)), text(fill: ink, report.page_word + " " + numbers),
  ))
}

#let body(report, pieces, look) = {
  let stretches = look.is-one-page and not look.is-reduced // part of the spare room goes between the blocks
  letterhead(report)
  title(report, look)
  for (piece, next) in pieces.zip((pieces + ((kind: ""),)).slice(1)) {
    if stretches and piece.kind in ("heading", "results", "notes", "signatures") {
      v(if piece.kind == "results" { 6pt } else { look.gap + 2pt })
      v(1fr)
    }
    // The signatures never stand on a page without the results that they sign.
    let stays = not look.is-one-page and next.kind in closing and piece.kind not in ("table", "across", "heading", "formulas")
    let drawn = drawers.at(piece.kind)(piece, look)
    if stays { block(sticky: true, drawn) } else { drawn }
  }
  if stretches { v(9fr) }
}

// The whole report at the largest size that fits. If none does, a second page tells pdf.py so.
#let reduced(report, pieces, look) = context {
  for share in (0.9, 0.85) {
    let width = look.width / share
    let whole = block(width: width, body(report, pieces, look + (width: width)))
    let height = measure(whole).height
    if height * share <= (if report.landscape { 595pt } else { 842pt }) - 70pt {
      return place(scale(share * 100%, origin: top + left, block(height: height + 1pt, whole)))
    }
  }
  block(height: 100%)
  block(height: 100%)
}

#let render(reports, attachments) = {
  // The date is fixed, or no two files would be the same.
  set document(title: reports.first().name, date: datetime(year: 2000, month: 1, day: 1))
  set text(font: "Libertinus Serif", size: 9pt, fill: ink, hyphenate: false)
  set text(lang: reports.first().language, number-type: "lining", number-width: "tabular", ligatures: false)
  set par(leading: 0.4em)
  set sub(typographic: false, size: 0.72em, baseline: 0.16em)
  set super(typographic: false, size: 0.72em)
  for (index, report) in reports.enumerate() {
    let pieces = report.remove("pieces") // Typst hashes the arguments of every call
    if report.logo != none { report.logo = picture(report.logo) }
    let look = look-of(report.density, report.landscape)
    let end = label("end-" + str(index))
    let margin = (left: 54pt, right: 36pt, top: if look.is-one-page { 32pt } else { 42pt }, bottom: 36pt)
    let numbers = if look.is-one-page { "1/1" } else { context numbering("1/1", ..counter(page).get(), ..counter(page).at(end)) }
    if not look.is-one-page and index > 0 { counter(page).update(1) }
    // A page's own footer is a style, and a changed style would have Typst lay everything out again.
    let running = if not look.is-one-page { (header: header(report), footer: footer(report, numbers)) }
    page(paper: "a4", flipped: report.landscape, margin: margin, ..running, {
      set block(spacing: look.gap)
      if look.is-reduced { reduced(report, pieces, look) } else { body(report, pieces, look) }
      if look.is-one-page { place(bottom, dy: 20pt, footer(report, numbers)) } else [#metadata(none)#end]
      for (name, data) in if index == 0 { attachments } else { (:) } {
        pdf.attach(name, bytes(data), relationship: "source", mime-type: "application/json", description: "xl-soil")
      }
    })
  }
}
