// One line of an equation: what stands left of its first sign, the rest, and the short
// equations that follow it.
#let row(left, right, ..followers, continues: false, remark: none, number: none) = (
  left: $display(#left)$,
  right: if continues { h(2em) } + (right, ..followers.pos()).map(own => $display(#own)$).join[,#h(2em)],
  remark: if remark != none { text(0.9em, remark) },
  number: if number != none [(#number)],
)

// Rows with their first signs one under another. `label` stands in the indent of the first, and
// `aside` after the last. Remarks make a column if there is `room` for one.
#let aligned(rows, indent: 0pt, room: 0pt, label: none, aside: none) = context {
  let width(body) = measure(body).width
  let (indent, gap) = (indent.to-absolute(), 2em.to-absolute())
  let column = calc.max(..rows.map(own => width(own.left)))
  let widest = calc.max(..rows.map(own => width(own.right)))
  let spare = room - indent - column - widest - 2.5 * gap
  let has-column = rows.all(own => width(own.remark) <= spare)
  for (index, own) in rows.enumerate() {
    let start = if index == 0 { label }
    let is-last = index + 1 == rows.len()
    block(spacing: 0.55em, breakable: false, sticky: rows.len() <= 4 and not is-last, {
      set par(justify: false)
      set text(top-edge: "bounds", bottom-edge: "bounds")
      start + h(indent - width(start) + column - width(own.left))
      box(height: 0.7em) + own.left + own.right + box(height: 0.2em, baseline: 0.2em)
      if is-last and aside != none {
        let fits = width(aside) <= spare + widest - width(own.right) + 2 * gap
        if fits [,#h(0.5em)] else { linebreak() + h(indent) }
        aside
      }
      if own.remark != none and has-column {
        h(widest - width(own.right) + gap) + own.remark
        if own.number != none { h(1fr) }
      } else if own.remark != none {
        if width(own.remark) > spare + widest - width(own.right) { linebreak() }
        h(1fr) + own.remark
        if own.number != none { h(1.5 * gap - width(own.number)) }
      } else if own.number != none { h(1fr) }
      own.number
    })
  }
}

#let equations(..rows) = block(spacing: 0.85em, layout(size => {
  aligned(rows.pos(), indent: 2em, room: size.width)
}))

#let result(..rows) = block(spacing: 0.75em, inset: (left: 2em), breakable: false, {
  block(stroke: 0.4pt, inset: 0.45em, aligned(rows.pos()))
})

// A result in its box, beside its caption.
#let beside(column, caption, ..rows) = block(spacing: 0.6em, breakable: false, {
  set par(justify: false)
  let boxed = block(stroke: 0.4pt, inset: 0.45em, aligned(rows.pos()))
  grid(columns: (column, auto), column-gutter: 1em, align: horizon, caption, boxed)
})

// A result beside its caption, or under one that is too long for the column.
#let listed(column, caption, aside: none, ..rows) = block(spacing: 0.6em, layout(size => {
  let label = if measure(caption).width <= column.to-absolute() { caption }
  if label == none { block(sticky: true, spacing: 0.55em, caption) }
  aligned(rows.pos(), indent: column + 1em, room: size.width, label: label, aside: aside)
}))

// Words that stay with what follows them.
#let lead(body) = block(sticky: true, par(body))

#let warning(body) = block(width: 100%, stroke: 0.4pt, inset: 0.45em, breakable: false, body)

#let ruled(breakable: false, ..parts) = block(breakable: breakable, spacing: 1em, {
  set par(justify: false)
  table(stroke: none, inset: (x: 0.6em, y: 0.42em), ..parts, table.hline(stroke: 0.8pt))
})

// A drawing's lengths are in points, from its top left corner.
#let trace(closed: false, ..parts) = {
  let (first, ..rest) = parts.pos().chunks(2).map(((x, y)) => (x * 1pt, y * 1pt))
  let end = if closed { (curve.close(mode: "straight"),) } else { () }
  place(curve(..parts.named(), curve.move(first), ..rest.map(curve.line), ..end))
}

#let disc(x, y, radius, ..style) = {
  place(dx: (x - radius) * 1pt, dy: (y - radius) * 1pt, circle(radius: radius * 1pt, ..style))
}

#let pen(paint, width, dash: none) = (paint: paint, thickness: width * 1pt, dash: dash, join: "round")

#let mark(x, y, body) = place(center + horizon, dx: x * 1pt - 50%, dy: y * 1pt - 50%, {
  text(top-edge: "bounds", bottom-edge: "bounds", box($display(#body)$))
})

// It shrinks to a narrower line.
#let drawing(width, height, size, caption, ..parts) = {
  layout(room => scale(calc.min(1, room.width / (width * 1pt)) * 100%, reflow: true, {
    set align(top + left)
    set text(size * 1pt)
    block(width: width * 1pt, height: height * 1pt, parts.pos().join())
  }))
  set par(justify: false)
  block(above: 0.8em, text(0.9em, caption))
}

#let figures(..drawings) = block(breakable: false, spacing: 1.2em, {
  grid(columns: (1fr,) * drawings.pos().len(), column-gutter: 2%, align: center, ..drawings)
})
