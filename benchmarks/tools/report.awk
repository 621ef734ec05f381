# Turns the measurements of scripts/bench into a table, JSON or an SVG chart, as the variable `format` says.
#
# A line of input is one pair of runs: suite, configuration, program, then seconds and KiB for percaml and for ocamlopt.
# A ratio is the median over the pairs, and a group (a suite under one configuration) gets the geometric mean of those.

{
  group = $1 " " $2
  if (!(group in size)) groups[++group_count] = group
  if (!((group, $3) in runs)) programs[group, ++size[group]] = $3
  run = ++runs[group, $3]
  sample[group, $3, "seconds", run] = $4
  sample[group, $3, "megabytes", run] = $5 / 1024
  sample[group, $3, "ocaml_seconds", run] = $6
  sample[group, $3, "ocaml_megabytes", run] = $7 / 1024
  sample[group, $3, "time", run] = $4 / $6
  sample[group, $3, "memory", run] = $5 / $7
}

function median(group, program, figure,    count, sorted, i, j, value) {
  count = runs[group, program]
  for (i = 1; i <= count; i++) {
    value = sample[group, program, figure, i] + 0
    for (j = i; j > 1 && sorted[j - 1] > value; j--) sorted[j] = sorted[j - 1]
    sorted[j] = value
  }
  return (sorted[int((count + 1) / 2)] + sorted[int(count / 2) + 1]) / 2
}

function mean(group, figure,    i, sum) {
  for (i = 1; i <= size[group]; i++) sum += log(median(group, programs[group, i], figure))
  return exp(sum / size[group])
}

function print_table(group,    i, program) {
  printf "\n%-28s %6s %7s %19s %19s\n", group, "time", "memory", "percaml", "ocamlopt"
  for (i = 1; i <= size[group]; i++) {
    program = programs[group, i]
    printf "  %-26s %6.2f %7.2f %8.2f s %5.0f MB %8.2f s %5.0f MB\n", program,
      median(group, program, "time"), median(group, program, "memory"),
      median(group, program, "seconds"), median(group, program, "megabytes"),
      median(group, program, "ocaml_seconds"), median(group, program, "ocaml_megabytes")
  }
  printf "  %-26s %6.2f %7.2f\n", "geometric mean", mean(group, "time"), mean(group, "memory")
}

function print_json(group, is_last,    names, figures, count, i, j, program) {
  split(group, names, " ")
  count = split("time memory seconds megabytes ocaml_seconds ocaml_megabytes", figures, " ")
  printf "    {\"suite\": \"%s\", \"configuration\": \"%s\", \"time\": %.3f, \"memory\": %.3f, \"programs\": [\n",
    names[1], names[2], mean(group, "time"), mean(group, "memory")
  for (i = 1; i <= size[group]; i++) {
    program = programs[group, i]
    printf "      {\"name\": \"%s\", \"runs\": %d", program, runs[group, program]
    for (j = 1; j <= count; j++) printf ", \"%s\": %.3f", figures[j], median(group, program, figures[j])
    print (i < size[group] ? "}," : "}")
  }
  print (is_last ? "    ]}" : "    ]},")
}

function draw_text(x, y, attributes, text) {
  printf "<text x=\"%d\" y=\"%d\" %s>%s</text>\n", x, y, attributes, text
}

# A bar is cut off at the edge of its panel; its label still gives the ratio.
function draw_bar(left, y, ratio, colour,    width) {
  width = UNIT * (ratio < LONGEST ? ratio : LONGEST)
  printf "<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"13\" fill=\"%s\"/>\n", left, y - 11, width, colour
  draw_text(left + width + 4, y, "", sprintf("%.2f", ratio))
}

function draw_row(y, name, style, time, memory) {
  draw_text(TIME_LEFT - 8, y, "text-anchor=\"end\" " style, name)
  draw_bar(TIME_LEFT, y, time, "#2b6cb0")
  draw_bar(MEMORY_LEFT, y, memory, "#dd8a2e")
}

function draw_axis(left, title, height) {
  draw_text(left, ROW, "font-weight=\"bold\"", title)
  draw_text(left + UNIT, 2 * ROW, "text-anchor=\"middle\" fill=\"#666\"", "ocamlopt = 1")
  printf "<path d=\"M%d %dV%d\" stroke=\"#999\" stroke-dasharray=\"3\"/>\n", left + UNIT, 2 * ROW + 4, height - 6
}

function draw_chart(    height, y, g, group, i, program) {
  ROW = 18; UNIT = 190; LONGEST = 1.3; TIME_LEFT = 170; MEMORY_LEFT = 470
  height = 2 * ROW
  for (g = 1; g <= group_count; g++) height += ROW * (size[groups[g]] + 3)
  printf "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"770\" height=\"%d\"", height
  print " font-family=\"sans-serif\" font-size=\"12\">\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>"
  draw_axis(TIME_LEFT, "Time (less is better)", height)
  draw_axis(MEMORY_LEFT, "Peak memory" (pages == "small" ? ", huge pages off" : ""), height)
  y = ROW
  for (g = 1; g <= group_count; g++) {
    group = groups[g]
    program = group
    sub(/ default$/, "", program)
    draw_text(8, y += 2 * ROW, "font-weight=\"bold\"", program)
    for (i = 1; i <= size[group]; i++) {
      program = programs[group, i]
      draw_row(y += ROW, program, "", median(group, program, "time"), median(group, program, "memory"))
    }
    draw_row(y += ROW, "geometric mean", "font-style=\"italic\"", mean(group, "time"), mean(group, "memory"))
  }
  print "</svg>"
}

END {
  if (format == "svg") {
    draw_chart()
  } else if (format == "json") {
    printf "{\n  \"reference\": \"%s\",\n  \"pages\": \"%s\",\n  \"groups\": [\n", reference, pages
    for (g = 1; g <= group_count; g++) print_json(groups[g], g == group_count)
    print "  ]\n}"
  } else {
    print "Ratios to " reference (pages == "small" ? ", with huge pages off" : "") "; less is better."
    for (g = 1; g <= group_count; g++) print_table(groups[g])
  }
}
