#set page(paper: "a4", margin: (x: 22mm, y: 17mm), numbering: "1")
#set text(font: "New Computer Modern", size: 10pt, lang: "en")
#set par(justify: true, leading: 0.55em, spacing: 0.95em)
#set list(indent: 1.2em, spacing: 0.7em)
#show heading: set block(above: 1.4em, below: 0.9em)
#show heading: set par(justify: false)
#show heading.where(outlined: false): set text(11.5pt)
#show raw: set text(1.1em)
#show "·": $class("normal", dot)$
