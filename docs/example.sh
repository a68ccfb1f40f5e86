#!/usr/bin/env bash
# Makes example.png, the two pages of the report on example.beam. Needs pdflatex and pdftoppm.
set -euo pipefail
docs=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

cargo run --quiet --manifest-path "$docs/../Cargo.toml" -- derive "$docs/example.beam" -o "$scratch/report.tex"
cd "$scratch"
cat >spread.tex <<'END'
\documentclass{article}
\usepackage[paperwidth=372mm,paperheight=276mm,margin=1mm]{geometry}
\usepackage{graphicx}
\newcommand{\page}[1]{\frame{\includegraphics[page=#1,trim=14mm 16mm 14mm 8mm]{report}}}
\begin{document}
\noindent\page{1}\hfill\page{2}
\end{document}
END
for document in report spread; do
  pdflatex -interaction=batchmode -halt-on-error "$document" >/dev/null
done
pdftoppm -png -r 120 -singlefile spread.pdf "$docs/example"
