// Everything arrives as strings in one JSON input. Typst sets a string as text, so nothing in it is markup.
#let doc = json(bytes(sys.inputs.document))
#let brand = rgb(doc.colour)
#let ink = rgb("#1c2230")
#let muted = rgb("#5b6475")
#let rule = 0.5pt + rgb("#dfe3ea")
#let caption(body) = text(size: 7.5pt, weight: "bold", fill: muted, tracking: 0.04em, upper(body))
#let words = doc.words
#let name = doc.title + " " + doc.number

#set document(title: name, author: doc.seller.name)
#set text(lang: doc.language, font: doc.fonts, size: 9.5pt, fill: ink, number-width: "tabular")
#set page(
  paper: doc.paper,
  margin: (x: 20mm, top: 22mm, bottom: 24mm),
  background: {
    place(top, rect(width: 100%, height: 3mm, fill: brand))
    if doc.is_draft { rotate(-35deg, text(size: 550pt / words.draft.clusters().len(), weight: "bold", fill: luma(240), upper(words.draft))) }
  },
  header: context if counter(page).get().first() > 1 {
    set text(size: 8pt, fill: muted)
    grid(columns: (1fr, auto), gutter: 8mm, doc.buyer.name, name)
  },
  footer: context {
    set text(size: 8pt, fill: muted)
    grid(columns: (1fr, auto), gutter: 8mm, doc.footer, [#words.page #counter(page).display() #words.of #counter(page).final().first()])
  },
)

#let party(title, details) = {
  caption(title)
  block(above: 2.6mm, {
    strong(details.name)
    for line in details.lines { linebreak() + line }
  })
}

#grid(
  columns: (1fr, auto),
  gutter: 10mm,
  align: (left + horizon, right + horizon),
  if doc.logo.len() > 0 {
    box(width: 60mm, height: 18mm, image(bytes(doc.logo), height: 18mm, fit: "contain", alt: doc.seller.name))
  } else {
    text(size: 15pt, weight: "bold", doc.seller.name)
  },
  stack(spacing: 3mm, text(size: 22pt, weight: "bold", doc.title), text(size: 11pt, fill: muted, doc.number)),
)
#v(8mm)
#grid(columns: (1fr, 1fr), gutter: 10mm, party(words.seller, doc.seller), party(words.buyer, doc.buyer))
#v(5mm)
#block(
  width: 100%,
  inset: 4.5mm,
  radius: 2mm,
  fill: brand.lighten(94%),
  grid(
    columns: (1fr, auto),
    gutter: 8mm,
    align: (left + horizon, right + horizon),
    grid(
      columns: 2,
      column-gutter: 5mm,
      row-gutter: 2.4mm,
      align: top,
      ..doc.facts.map(((label, value)) => (text(fill: muted, label), value)).flatten(),
    ),
    stack(spacing: 3mm, caption(doc.headline.first()), text(size: 17pt, weight: "bold", doc.headline.last())),
  ),
)
#v(3mm)

#if doc.sections.len() > 0 {
  let has(column) = doc.sections.any(section => section.lines.any(line => line.at(column) != ""))
  let heading(column, title) = if has(column) { caption(title) }
  table(
    columns: (1fr, auto, auto, auto),
    align: (left, right, right, right),
    inset: (x, _) => (left: if x == 0 { 0mm } else { 8mm }, right: 0mm, y: 2mm),
    stroke: (_, y) => (bottom: if y == 0 { 0.8pt + ink } else { rule }),
    table.header(
      caption(words.description),
      heading("quantity", words.quantity),
      heading("minutes", words.minutes),
      caption(words.amount),
    ),
    ..for section in doc.sections {
      (table.header(level: 2, table.cell(colspan: 4, inset: (top: 4mm), strong(section.title))),)
      for line in section.lines {
        let month = if line.month != "" { h(2mm) + box(text(size: 8pt, fill: muted, line.month)) }
        let note = if line.note != "" { block(above: 1.8mm, text(size: 8pt, fill: muted, line.note)) }
        (box(line.description) + month + note, line.quantity, line.minutes, line.amount)
      }
    },
  )
}

#let figures(rows) = align(right, block(width: 95mm, table(
  columns: (1fr, auto),
  align: (left, right),
  inset: (x: 0mm, y: 1.8mm),
  stroke: (_, y) => if rows.at(y).is_strong and y > 0 { (top: 0.8pt + ink) },
  ..rows.map(row => (row.label, row.amount).map(cell => if row.is_strong { strong(cell) } else { cell })).flatten(),
)))

#block(breakable: false, width: 100%, figures(doc.totals))

#if doc.balance.len() > 0 {
  let last = doc.balance.len() - 1
  block(above: 7mm, below: 2mm, sticky: true, width: 100%, align(right, box(width: 95mm, align(left, caption(words.balance)))))
  figures(doc.balance.enumerate().map(((index, (label, amount))) => (label: label, amount: amount, is_strong: index == last)))
}

#v(4mm)
#for note in doc.notes { par(note) }
#if doc.at("pay_link", default: "") != "" {
  block(above: 7mm, breakable: false, {
    caption(words.pay_online)
    block(above: 2.6mm, link(doc.pay_link))
  })
}
#if doc.payment.len() > 0 {
  block(above: 7mm, breakable: false, {
    caption(words.how_to_pay)
    block(above: 2.6mm, {
      for line in doc.payment { line + linebreak() }
      if not doc.is_draft { words.quote }
    })
  })
}
