# Runs the README's test command, and leaves the runner's reports in $WORK/results.
source .ci/common.sh

VSTestLogger=trx VSTestResultsDirectory=$WORK/results dotnet test

reports=("$WORK"/results/*.trx)
projects=(tests/*.Tests)
counts=$(bash .ci/counts.sh "${reports[@]}")
((${#reports[@]} == ${#projects[@]})) || fail "${#reports[@]} of ${#projects[@]} test projects reported."
[[ $counts != '0 passed'* ]] || fail "No test ran."
[[ $counts != *skipped || -z ${SIGHTLINE_CORPUS:-} ]] || fail "Tests were skipped, though the corpus and a browser are here."
