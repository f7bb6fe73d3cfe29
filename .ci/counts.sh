# Sums the test runners' reports, which are the arguments (.NET's TRX and pytest's JUnit), into one line.
cat /dev/null "$@" 2>/dev/null | awk -F'"' '
  /<Counters / { for (i = 1; i < NF; i += 2) { name = $i; gsub(/.* |=/, "", name); sum[name] += $(i + 1) } }
  /<testsuite / {
    for (i = 1; i < NF; i += 2) { name = $i; gsub(/.* |=/, "", name); suite[name] = $(i + 1); if (name == "time") break }
    sum["total"] += suite["tests"]
    sum["executed"] += suite["tests"] - suite["skipped"]
    sum["passed"] += suite["tests"] - suite["skipped"] - suite["failures"] - suite["errors"]
  }
  END {
    skipped = sum["total"] - sum["executed"]
    printf "%d passed, %d failed%s\n", sum["passed"], sum["executed"] - sum["passed"], skipped ? ", " skipped " skipped" : ""
  }'
