# Runs the README's test command, and leaves the runner's counts in $WORK/counts.
source .ci/common.sh

# The build and lint steps have run the analyzers.
status=0
RunAnalyzers=false VSTestLogger=trx VSTestResultsDirectory=$WORK/results dotnet test || status=$?

shopt -s nullglob
reports=("$WORK"/results/*.trx)
projects=(tests/*.Tests)
count() { cat /dev/null "${reports[@]}" | awk -v name="$1" -F'"' '
  /<Counters / { for (i = 1; i < NF; i += 2) if ($i ~ " " name "=$") sum += $(i + 1) }
  END { print sum + 0 }'; }

passed=$(count passed)
failed=$(($(count executed) - passed))
skipped=$(($(count total) - passed - failed))
counts="$passed passed, $failed failed"
((skipped == 0)) || counts+=", $skipped skipped"
echo "$counts" >"$WORK/counts"

((status == 0 && failed == 0)) || fail "dotnet test failed."
((${#reports[@]} == ${#projects[@]})) || fail "${#reports[@]} of ${#projects[@]} test projects reported."
((passed > 0)) || fail "No test ran."
[[ $skipped == 0 || -z ${SIGHTLINE_CORPUS:-} ]] || fail "Tests were skipped, though the corpus and a browser are here."
