// Colours, rules and rich text. Every colour has a tone that also reads in grey.
#let ink = rgb("#16181d")
#let accent = rgb("#173a63")
#let muted = rgb("#535a66")
#let alarm = rgb("#a3201a")
#let tint = rgb("#edf1f7")
#let alarm-tint = rgb("#f8e4e1")
#let hair = 0.35pt + rgb("#b4bcc8")
#let rule = 0.7pt + accent
#let dots = (thickness: 0.5pt, paint: muted, dash: "dotted")

#let second(body) = text(size: 0.8em, style: "italic", weight: "regular", fill: muted, body)

// Draws the rich text of notation.py. A string is never read as markup.
#let rich(item, inline: false) = {
  if type(item) == str { return item }
  if type(item) == array { return item.map(part => rich(part, inline: inline)).join() }
  if "over" in item {
    let parts = (rich(item.over), grid.hline(stroke: 0.45pt), rich(item.under))
    let fraction = grid(align: center, inset: (x: 1pt, top: 1.6pt, bottom: 2.6pt), ..parts)
    return box(inset: (x: 1pt), baseline: 50% - 0.27em, text(size: 0.94em, fraction))
  }
  let ((key, value),) = item.pairs()
  if key == "space" { return box(width: value * 1em) }
  let body = rich(value, inline: inline)
  if key == "italic" { text(style: "italic", body) }
  else if key == "sub" { sub(body) }
  else if key == "super" { super(body) }
  else if key == "bold" { text(weight: "bold", body) }
  else if key == "alarm" { text(weight: "bold", fill: alarm, body) }
  else if key == "beneath" and not inline { linebreak() + second(body) }
  else if key in ("beside", "beneath") { second(" / " + body) }
  else if key == "symbol" { text(size: 1.14em, body) }
  else if key == "unit" { linebreak() + text(size: 0.86em, fill: muted, body) }
}

#let writing-line = box(width: 100%, height: 0.8em, stroke: (bottom: dots))
