# Sums the test runner's reports, which are the arguments, into one line.
cat /dev/null "$@" 2>/dev/null | awk -F'"' '
  /<Counters / { for (i = 1; i < NF; i += 2) { name = $i; gsub(/.* |=/, "", name); sum[name] += $(i + 1) } }
  END {
    skipped = sum["total"] - sum["executed"]
    printf "%d passed, %d failed%s\n", sum["passed"], sum["executed"] - sum["passed"], skipped ? ", " skipped " skipped" : ""
  }'
