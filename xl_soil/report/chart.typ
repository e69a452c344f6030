// Draws the chart of charts.py.
#import "style.typ": *

#let colours = (accent, rgb("#2c6e3f"), rgb("#9a5b00"), rgb("#63328a"))
#let dashes = ("dashed", "dash-dotted", "densely-dotted", "loosely-dashed")

// Each series has a shape of its own, so that it can be told apart without colour.
#let marker(series) = {
  let colour = colours.at(calc.rem(series.variant, 4))
  let shapes = (
    circle(radius: 2.3pt, fill: colour),
    rect(width: 4.6pt, height: 4.6pt, fill: white, stroke: 0.9pt + colour),
    polygon(fill: colour, (0pt, 4.6pt), (2.3pt, 0pt), (4.6pt, 4.6pt)),
    circle(radius: 2.3pt, fill: white, stroke: 0.9pt + colour),
  )
  if series.style == "failures" {
    curve(stroke: 1.4pt + alarm, curve.line((4.6pt, 4.6pt)), curve.move((0pt, 4.6pt)), curve.line((4.6pt, 0pt)))
  } else if series.style == "peak" {
    polygon(fill: white, stroke: 1pt + alarm, (2.3pt, -0.7pt), (5.3pt, 2.3pt), (2.3pt, 5.3pt), (-0.7pt, 2.3pt))
  } else if series.style in ("points", "both") {
    shapes.at(calc.rem(series.variant, 4))
  }
}

#let pen(series) = {
  if series.style in ("dashes", "level") {
    (thickness: 0.9pt, paint: muted, dash: dashes.at(calc.rem(series.variant, 4)))
  } else if series.style in ("line", "both") {
    (thickness: 1.1pt, paint: colours.at(calc.rem(series.variant, 4)), join: "round")
  }
}

#let path(points, stroke) = place(curve(stroke: stroke, curve.move(points.first()), ..points.slice(1).map(curve.line)))

#let legend-entry(series) = box({
  box(width: if pen(series) == none { 8pt } else { 17pt }, height: 5pt, {
    if pen(series) != none { place(dy: 2.5pt, line(length: 15pt, stroke: pen(series))) }
    place(dx: if pen(series) == none { 0pt } else { 5.2pt }, marker(series))
  })
  h(1pt)
  rich(series.label)
})

// The axes, which are often the same as in the last report, so that Typst need not lay them out again.
#let axes(ticks, titles, w, h) = block(width: w, height: h, {
  let (x-ticks, y-ticks) = ticks
  let lines = x-ticks.map(((x, _)) => (curve.move((x * w, 0pt)), curve.line((x * w, h))))
  lines += y-ticks.map(((y, _)) => (curve.move((0pt, (1 - y) * h)), curve.line((w, (1 - y) * h))))
  place(curve(stroke: 0.3pt + rgb("#cdd3dc"), ..lines.flatten()))
  place(rect(width: w, height: h, stroke: 0.6pt + muted))
  for (x, figure) in x-ticks.filter(tick => tick.at(1) != "") {
    place(dx: x * w - 20pt, dy: h + 4pt, box(width: 40pt, align(center, figure)))
  }
  for (y, figure) in y-ticks.filter(tick => tick.at(1) != "") {
    place(dx: -43pt, dy: (1 - y) * h - 2.6pt, box(width: 40pt, align(right, figure)))
  }
  place(dy: h + 15pt, box(width: w, align(center, rich(titles.at(0)))))
  place(dx: -35pt, rotate(-90deg, reflow: true, box(width: h, align(center, rich(titles.at(1))))))
})

#let plot(all-series, w, h) = block(width: w, height: h, {
  let at(point) = (point.at(0) * w, (1 - point.at(1)) * h)
  for series in all-series {
    let points = series.points.map(at)
    let (x, y) = points.first()
    if series.style == "level" {
      path(((0pt, y), (w, y)), pen(series))
    } else if series.style == "peak" {
      path(((0pt, y), (x, y), (x, h)), (thickness: 0.6pt, paint: alarm, dash: "dashed"))
    } else if pen(series) != none {
      path(points, pen(series))
    }
  }
  for series in all-series {
    let shape = marker(series)
    if shape != none {
      for (x, y) in series.points.map(at) { place(dx: x - 2.3pt, dy: y - 2.3pt, shape) }
    }
  }
})

#let chart(data, width, height) = {
  set text(size: 8pt)
  let (w, h) = (width - 42pt, height - 21pt)
  block(width: width, height: height, below: 5pt, {
    place(dx: 36pt, axes(data.ticks, data.titles, w, h))
    for (x, y, name) in data.labels { place(dx: 30pt + x * w, dy: (1 - y) * h - 2.6pt, text(fill: muted, name)) }
    place(dx: 36pt, plot(data.series, w, h))
  })
  set par(leading: 0.55em)
  pad(left: 12pt, align(center, data.series.map(legend-entry).join(box(width: 6pt) + " ")))
}
